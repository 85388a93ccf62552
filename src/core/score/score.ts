import { pictureOf } from '../cells/colour.js';
import type { Picture, Raster } from '../picture.js';
import { blur } from './blur.js';

/** The eye's blur for brightness, in dots, from near and from further off. For colour it is twice as wide. */
const VIEWING_BLURS = [1.5, 3];
/** No viewer minds a picture that sits a few dots to one side, so the best alignment counts. */
const MAX_SHIFT = 4;
const IGNORED_BORDER = 8;
/** Linear sRGB to X, Y and Z, each as a share of white's. */
const TO_XYZ = [
  [0.4124 / 0.9505, 0.3576 / 0.9505, 0.1805 / 0.9505],
  [0.2126, 0.7152, 0.0722],
  [0.0193 / 1.089, 0.1192 / 1.089, 0.9505 / 1.089],
];

type Lab = readonly [lightness: Float32Array, a: Float32Array, b: Float32Array];

function labCurve(share: number): number {
  return share > 0.008856 ? Math.cbrt(share) : 7.787 * share + 16 / 116;
}

/** The picture in CIELAB, once for each viewing distance. */
function perceive({ width, height, rgba }: Picture): Lab[] {
  const [x, y, z] = TO_XYZ.map(([red, green, blue]) =>
    new Float32Array(width * height).map(
      (_, dot) => red * rgba[dot * 4] + green * rgba[dot * 4 + 1] + blue * rgba[dot * 4 + 2],
    ),
  );
  return VIEWING_BLURS.map((sigma) => {
    const [softX, softY, softZ] = [x, y, z].map((plane) => blur(plane, width, 2 * sigma).map(labCurve));
    return [
      blur(y, width, sigma).map((light) => 116 * labCurve(light) - 16),
      softX.map((curved, dot) => 500 * (curved - softY[dot])),
      softZ.map((curved, dot) => 200 * (softY[dot] - curved)),
    ];
  });
}

function meanDistance(wanted: Lab, shown: Lab, width: number, shift: number): number {
  let total = 0;
  let count = 0;
  for (let start = 0; start < wanted[0].length; start += width) {
    for (let dot = start + IGNORED_BORDER; dot < start + width - IGNORED_BORDER; dot++, count++) {
      const lightness = wanted[0][dot] - shown[0][dot + shift];
      const a = wanted[1][dot] - shown[1][dot + shift];
      const b = wanted[2][dot] - shown[2][dot + shift];
      total += Math.sqrt(lightness * lightness + a * a + b * b);
    }
  }
  return total / count;
}

/** Makes a judge of how far a screen looks from `source`: the mean CIELAB distance after the eye's blur. Lower is better. */
export function scorerFor(source: Picture): (screen: Raster) => number {
  const wanted = perceive(source);
  return (screen) => {
    const shown = perceive(pictureOf(screen));
    const byShift = Array.from({ length: 2 * MAX_SHIFT + 1 }, (_, index) =>
      wanted.reduce((sum, view, at) => sum + meanDistance(view, shown[at], source.width, index - MAX_SHIFT), 0),
    );
    return Math.min(...byShift) / VIEWING_BLURS.length;
  };
}
