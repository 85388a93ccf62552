import type { Picture } from '../../src/basics/picture.js';
import type { Warning } from '../../src/basics/warning.js';
import { openPicture } from '../../src/codecs/decode/open.js';
import type { PictureOptions } from '../../src/contract/options/picture.js';
import type { Canvas } from '../../src/edit/framing/layout.js';
import { stillSeries } from '../../src/pipeline/series/still.js';
import { planTreatment } from '../../src/pipeline/treatment.js';

export type { Canvas };

/** The pipeline as far as the picture that an algorithm is given, for what tests, measures or tunes the steps apart. */
export async function preparePicture(
  bytes: Uint8Array,
  options: PictureOptions,
  canvas: Canvas,
  { maxPixels }: { maxPixels: number },
): Promise<{ picture: Picture; warnings: Warning[] }> {
  const file = await openPicture(bytes, { maxPixels, tolerant: options.tolerant });
  const series = await stillSeries(file, options, canvas);
  const treatment = await planTreatment(series, options);
  const { picture } = treatment.apply(await series.samples[0]());
  return { picture, warnings: [...file.warnings(), ...treatment.warnings, ...(series.warnings ?? [])] };
}
