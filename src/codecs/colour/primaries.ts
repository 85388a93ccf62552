/** The CIE x and y of red, green, blue and white. */
export type Primaries = readonly number[];

type Vector = readonly number[];

const D65 = [0.3127, 0.329];

export const SRGB_PRIMARIES: Primaries = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, ...D65];

/** By their numbers in ITU-T H.273. Those of standard-definition video are so near sRGB's that they are left out. */
export const NUMBERED_PRIMARIES: Partial<Record<number, Primaries>> = {
  4: [0.67, 0.33, 0.21, 0.71, 0.14, 0.08, 0.31, 0.316],
  8: [0.681, 0.319, 0.243, 0.692, 0.145, 0.049, 0.31, 0.316],
  9: [0.708, 0.292, 0.17, 0.797, 0.131, 0.046, ...D65],
  10: [1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3],
  11: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.314, 0.351],
  12: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06, ...D65],
};

function determinant([a, b, c]: Vector[]): number {
  return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/** How much of each of three colours makes a fourth, by Cramer's rule. */
function mixOf(colours: Vector[], wanted: Vector): Vector {
  return colours.map((_, index) => determinant(colours.with(index, wanted)) / determinant(colours));
}

/** Red, green and blue in XYZ, each as strong as it is in white. */
function lightsOf(primaries: Primaries): Vector[] {
  const [white, ...colours] = [6, 0, 2, 4].map((at) => {
    const [x, y] = primaries.slice(at);
    return [x, y, 1 - x - y];
  });
  const strengths = mixOf(colours, white);
  return colours.map((colour, index) => colour.map((value) => value * strengths[index]));
}

/** The matrix, row by row, from linear light in these primaries to linear sRGB. White stays white. */
export function matrixToSrgb(primaries: Primaries): number[] {
  const columns = lightsOf(primaries).map((light) => mixOf(lightsOf(SRGB_PRIMARIES), light));
  return [0, 1, 2].flatMap((row) => {
    const weights = columns.map((column) => column[row]);
    return weights.map((weight) => weight / (weights[0] + weights[1] + weights[2]));
  });
}
