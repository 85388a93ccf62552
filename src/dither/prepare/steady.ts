// Holds the bytes of an animation's frame wherever the scene has not changed since they were chosen.

import { COLUMNS } from '../../apple2/screen/memory.js';
import type { Picture } from '../../basics/picture.js';

/** What one frame leaves for the next. */
export interface FrameHistory {
  readonly picture: Picture;
  readonly rows: Uint8Array;
  /** Each pixel's colour when its cell was last searched. A cell is seven pixels of a row. A still does without. */
  readonly perceived?: Float32Array;
}

const CELL = 7;
// Thresholds, in 1/255 of lightness. Each is `times` the frame's noise, but is kept between `least` and `most`.
const GRAIN_CHANGE = { least: 7, times: 3.2, most: 40 };
const TONE_CHANGE = { least: 4, times: 6, most: 14 };
/** Once this share of the cells has changed, the seams between old and new would cost more than holding saves. */
const NEW_SCENE_SHARE = 0.6;
/** The same holds when the whole scene has drifted this far, as in a fade. */
const DRIFT = 2.5;

/** The kernel's colours in a roughly perceptual space: three numbers for each pixel. */
export function perceive(wanted: Float32Array, samplesPerPixel: number): Float32Array {
  const seen = new Float32Array((3 * wanted.length) / 4 / samplesPerPixel);
  for (let to = 0, from = 0; to < seen.length; to += 3, from += 4 * samplesPerPixel) {
    const level = Math.sqrt(Math.abs(wanted[from]) + 0.002);
    const slope = 128 / (level + 0.15);
    seen[to] = 255 * level;
    seen[to + 1] = 2 * slope * wanted[from + 1];
    seen[to + 2] = slope * wanted[from + 2];
  }
  return seen;
}

/** Noise is taken from the calmer cells, since the rest may be moving. */
function limitFor(changes: Float32Array, { least, times, most }: typeof GRAIN_CHANGE): number {
  const some = changes.filter((change, cell) => cell % 7 === 0 && change > 0).sort();
  const noise = 14 * some.length > changes.length / 2 ? some[Math.floor(0.4 * some.length)] : 0;
  return Math.min(most, Math.max(least, times * noise));
}

/** Marks each cell that must be searched again. In the others `seen` is reset to `before`, so that slow change adds up. */
export function changedCells(seen: Float32Array, before: Float32Array): Uint8Array {
  const cells = seen.length / (3 * CELL);
  const [grains, tones, sums] = [new Float32Array(cells), new Float32Array(cells), new Float32Array(3 * cells)];
  const drift = [0, 0, 0];
  for (let cell = 0; cell < cells; cell++) {
    let squares = 0;
    for (let channel = 0; channel < 3; channel++) {
      let sum = 0;
      for (let at = 3 * CELL * cell + channel; at < 3 * CELL * (cell + 1); at += 3) {
        sum += seen[at] - before[at];
        squares += (seen[at] - before[at]) ** 2;
      }
      sums[3 * cell + channel] = sum / CELL;
      drift[channel] += Math.max(-TONE_CHANGE.least, Math.min(TONE_CHANGE.least, sum / CELL)) / cells;
    }
    grains[cell] = Math.sqrt(squares / CELL);
  }
  const near = (cell: number, rows: number): number => (cell + rows * COLUMNS + cells) % cells;
  for (let cell = 0; cell < cells; cell++) {
    const [above, below] = [cell < COLUMNS ? cell : near(cell, -1), cell + COLUMNS < cells ? near(cell, 1) : cell];
    let squares = 0;
    for (let channel = 0; channel < 3; channel++)
      squares += (sums[3 * above + channel] + sums[3 * cell + channel] + sums[3 * below + channel]) ** 2;
    tones[cell] = Math.sqrt(squares) / 3;
  }
  const [grainLimit, toneLimit] = [limitFor(grains, GRAIN_CHANGE), limitFor(tones, TONE_CHANGE)];
  const changed = new Uint8Array(cells).map((_, cell) => Number(grains[cell] > grainLimit || tones[cell] > toneLimit));
  const count = changed.reduce((sum, mark) => sum + mark, 0);
  if (count > NEW_SCENE_SHARE * cells || Math.hypot(...drift) > DRIFT) return changed.fill(1);
  for (let cell = 0; cell < cells; cell++) {
    for (let at = 3 * CELL * cell; !changed[cell] && at < 3 * CELL * (cell + 1); at++) seen[at] = before[at];
  }
  return changed;
}
