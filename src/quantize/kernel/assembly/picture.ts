// The picture, in the forms that the search reads.
import { gridLab, labOf, levelsOf, nearestColour, packed, scaled, setVector, squared, vectorAt, xyzOf } from './colour';

export const WIDTH = 320;
export const HEIGHT = 200;
export const PIXELS = WIDTH * HEIGHT;
export const OFF_GRID = -1;
/** A cell of the histogram is half a level wide. */
export const CELLS = 1 << 15;
/** The squared distance within which a pixel is meant as a colour of the grid. One sRGB step is further. */
const ON_GRID: f32 = 0.002;
/** Beside a squared difference of this much between neighbours, grain and bands are half hidden. */
const MASKING: f32 = 14;
/** The weight of a pixel in the busiest texture, where that of one in a smooth area is 1 more. */
const LEAST_WEIGHT: f32 = 0.12;

/** The caller's linear RGBA, at two samples a pixel. */
export const samples = heap.alloc(32 * PIXELS);
export const xyz = heap.alloc(16 * PIXELS);
export const lab = heap.alloc(16 * PIXELS);
/** For each pixel, the colour of the grid that it has exactly, or OFF_GRID. */
export const exact = new StaticArray<i16>(PIXELS);
export const cells = new StaticArray<u16>(PIXELS);
/** How much each pixel's colour matters. */
export const weights = new StaticArray<f32>(PIXELS);

function weigh(): void {
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0, pixel = y * WIDTH; x < WIDTH; x++, pixel++) {
      const across = f32x4.sub(vectorAt(lab, pixel - i32(x > 0)), vectorAt(lab, pixel + i32(x < WIDTH - 1)));
      const down = f32x4.sub(
        vectorAt(lab, y > 0 ? pixel - WIDTH : pixel),
        vectorAt(lab, y < HEIGHT - 1 ? pixel + WIDTH : pixel),
      );
      weights[pixel] = LEAST_WEIGHT + MASKING / (MASKING + (squared(across) + squared(down)) / 4);
    }
  }
}

/** Reads `samples`. A pixel is the mean of its two, or with `isNearest` the first. */
export function readPicture(isNearest: bool): void {
  for (let pixel = 0; pixel < PIXELS; pixel++) {
    const first = vectorAt(samples, 2 * pixel);
    const rgb = isNearest ? first : scaled(f32x4.add(first, vectorAt(samples, 2 * pixel + 1)), 0.5);
    const light = xyzOf(rgb);
    const seen = labOf(light);
    const levels = levelsOf(rgb);
    const colour = nearestColour(levels);
    setVector(xyz, pixel, light);
    setVector(lab, pixel, seen);
    exact[pixel] = <i16>(squared(f32x4.sub(seen, vectorAt(gridLab, colour))) < ON_GRID ? colour : OFF_GRID);
    cells[pixel] = <u16>packed(scaled(levels, 2), 30, 5);
  }
  weigh();
}
