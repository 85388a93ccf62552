// Floyd–Steinberg, a row at a time, with whichever palette the row has.
import { gridXyz, opponentOf, scaled, setVector, slopeOf, squared, vectorAt } from './colour';
import { colours, entryOf, nearestEntry, readPalette } from './palette';
import { exact, lab, PIXELS, WIDTH, xyz } from './picture';
import { held } from './steady';

/** An error that the palette cannot make up would otherwise grow, until a far colour was dropped in as a speck. */
const MAX_ERROR: f32 = 10;
/** The shares of the error that are passed on. Losing a little keeps stray pixels out of smooth areas. */
const LIGHT_KEPT: f32 = 0.92;
const CHROMA_KEPT: f32 = 0.89;
/** Two rows of errors, each with a spare place at either end. */
const ROW_BYTES = 16 * (WIDTH + 2);
const errors = heap.alloc(2 * ROW_BYTES);
const oldErrors = heap.alloc(ROW_BYTES);
/** How far to each side errors are averaged, to tell their level from their pattern. */
const LEVEL_REACH: i32 = 6;

/** Each pixel's entry in its row's palette. */
export const pixels = new StaticArray<u8>(PIXELS);

function spread(row: usize, x: i32, error: v128, share: f32): void {
  setVector(row, x + 1, f32x4.add(vectorAt(row, x + 1), scaled(error, share)));
}

/** Rows are taken in order, from 0. */
export function diffuseRow(y: i32, strength: f32): void {
  const here = errors + (y & 1) * ROW_BYTES;
  const below = errors + (~y & 1) * ROW_BYTES;
  if (y === 0) memory.fill(here, 0, ROW_BYTES);
  memory.fill(below, 0, ROW_BYTES);
  readPalette();
  const step = y & 1 ? -1 : 1;
  for (let x = y & 1 ? WIDTH - 1 : 0; x >= 0 && x < WIDTH; x += step) {
    const pixel = y * WIDTH + x;
    // Bars, captions and flat art take their own colour, and no grain from what is beside them.
    let entry = entryOf(exact[pixel]);
    if (entry < 0) {
      const carried = vectorAt(here, x + 1);
      entry = entryOf(held[pixel]);
      if (entry < 0) entry = nearestEntry(f32x4.add(vectorAt(lab, pixel), carried));
      // Pixels mix as light does, so the error is one of light, scaled by how much it shows at this colour.
      const wanted = vectorAt(xyz, pixel);
      const lack = f32x4.mul(f32x4.sub(wanted, vectorAt(gridXyz, colours[entry])), slopeOf(wanted));
      const whole = f32x4.add(carried, opponentOf(lack));
      const error = scaled(
        f32x4.mul(whole, f32x4(LIGHT_KEPT, CHROMA_KEPT, CHROMA_KEPT, 0)),
        strength * min<f32>(1, MAX_ERROR / sqrt(squared(whole))),
      );
      spread(here, x + step, error, 7.0 / 16);
      spread(below, x - step, error, 3.0 / 16);
      spread(below, x, error, 5.0 / 16);
      spread(below, x + step, error, 1.0 / 16);
    }
    pixels[pixel] = <u8>entry;
  }
}

/**
 * Readies the errors that row `top` inherits for a new palette. Each palette leaves errors at a level of its own, and
 * the old level would draw a line along the seam. So the rows above are dithered again to find the new level, and the
 * old errors keep only their pattern.
 */
export function adaptErrors(top: i32, runUp: i32, strength: f32): void {
  if (top === 0) return;
  const here = errors + (top & 1) * ROW_BYTES;
  memory.copy(oldErrors, here, ROW_BYTES);
  for (let y = max(0, top - runUp); y < top; y++) diffuseRow(y, strength);
  const changes = errors + (~top & 1) * ROW_BYTES;
  for (let x = 1; x <= WIDTH; x++) setVector(changes, x, f32x4.sub(vectorAt(here, x), vectorAt(oldErrors, x)));
  for (let x = 1; x <= WIDTH; x++) {
    const first = max(1, x - LEVEL_REACH);
    const end = min(WIDTH, x + LEVEL_REACH) + 1;
    let sum = f32x4.splat(0);
    for (let near = first; near < end; near++) sum = f32x4.add(sum, vectorAt(changes, near));
    setVector(here, x, f32x4.add(vectorAt(oldErrors, x), scaled(sum, 1 / f32(end - first))));
  }
}
