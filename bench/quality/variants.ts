import { type EffectiveOptions, targetOf } from '../../src/contract/options/conversion.js';
import { settleOptions } from '../../src/contract/options/settle.js';
import { preparePicture } from '../../src/convert/prepare.js';
import { type Algorithm, QUALITIES } from '../../src/core/dither/algorithm.js';
import { ALGORITHMS, settleTuning } from '../../src/core/dither/algorithms.js';
import type { Picture } from '../../src/core/picture.js';
import { PIXELS_PER_ROW, ROWS, type Video } from '../../src/core/screen/memory.js';

export interface Variant {
  readonly label: string;
  readonly options: EffectiveOptions;
}

/** Every algorithm that can make this mode, the default one in each of its tiers. */
export function variantsOf(mode: Video): Variant[] {
  const algorithms: [string, Algorithm][] = Object.entries(ALGORITHMS);
  return algorithms.flatMap(([algorithm, { videos }]) => {
    if (!videos.includes(mode)) return [];
    const options = settleOptions({ algorithm, mode });
    if (algorithm !== settleOptions({}).algorithm) return { label: algorithm, options };
    return QUALITIES.map((quality) => ({
      label: `${algorithm} ${quality}`,
      options: settleOptions({ mode, quality }),
    }));
  });
}

/** A picture file, cropped to fill the screen: bars would flatter every score. */
export async function loadPicture(file: Uint8Array): Promise<Picture> {
  const canvas = { width: PIXELS_PER_ROW, height: ROWS, pixelArt: false };
  const options = settleOptions({ fit: 'cover', position: 'top' });
  return (await preparePicture(file, options, canvas, { maxPixels: 128e6 })).picture;
}

export function ditherWith(options: EffectiveOptions, picture: Picture): Uint8Array {
  const target = targetOf(options);
  const tuning = settleTuning(options.algorithm, options, target);
  return ALGORITHMS[options.algorithm].dither({ picture, target, tuning, onProgress: () => {} }).rows;
}
