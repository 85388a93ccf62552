import type { PictureOptions } from '../contract/options/picture.js';
import type { Picture, Warning } from '../core/picture.js';
import { openPicture } from '../image/decode/open.js';
import type { Canvas } from '../picture/framing/layout.js';
import { stillSeries } from '../portable/series/still.js';
import { settleTreatment } from '../portable/treatment.js';

export type { Canvas };

/** The pipeline as far as the picture that an algorithm is given, for what tests, measures or tunes the steps apart. */
export async function preparePicture(
  bytes: Uint8Array,
  options: PictureOptions,
  canvas: Canvas,
  { maxPixels }: { maxPixels: number },
): Promise<{ picture: Picture; warnings: Warning[] }> {
  const file = await openPicture(bytes, { maxPixels, tolerant: options.tolerant });
  const series = stillSeries(file, options, canvas);
  const treatment = await settleTreatment(series, options);
  const { picture } = treatment.apply(await series.samples[0]());
  return { picture, warnings: [...file.warnings(), ...treatment.warnings, ...(series.warnings ?? [])] };
}
