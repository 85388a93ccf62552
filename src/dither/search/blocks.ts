// Lo-res: a Viterbi search along each row of blocks, in which a step is a block's colour and the seam before it.

import { WHITE_NUMBER } from '../../apple2/display/painters.js';
import { rowDots } from '../../apple2/screen/dots.js';
import { BLOCK_LINES, bytesPerRow, COLUMNS, DOTS_PER_ROW } from '../../apple2/screen/memory.js';
import { memoizeTable } from '../../basics/memoize.js';
import type { Rgb } from '../../basics/picture.js';
import type { Dithered, DitherTask } from '../algorithm.js';
import { type Aim, isMonochrome, keyOfAim, labOf, opponentOf, paintLight } from '../colours/aim.js';
import { FREE, type Prepared, pinnedBit, type Recipe } from '../prepare/prepare.js';
import { prepareFrame } from './search.js';

const COLOURS = 16;
/** A block's dots are the same every four columns. */
const PHASES = 4;
/** Blocks are too large for the eye to mix well, so most of an error is better left where it is. */
const SHARES = { along: 0.2, below: 0.14, diagonal: 0.05 };
/** The penalty for a change of colour, unless the style is `faithful`. Without it, the fringes between blocks form stripes. */
const SEAM_COST = 400;
/** A path that costs this much more than the best is pruned. */
const PRUNING_MARGIN = 2000;
const SEAM_FLOATS = 7;
const CHROMA_WEIGHT = 0.6;

/** The mean of a channel-interleaved stretch of dots, whose ends may cut a dot in half. */
function meanAlong(values: ArrayLike<number>, start: number, stride: number, from: number, to: number): Rgb {
  const sum: [number, number, number] = [0, 0, 0];
  for (let dot = Math.floor(from); dot < to; dot++) {
    const share = (Math.min(to, dot + 1) - Math.max(from, dot)) / (to - from);
    for (let channel = 0; channel < 3; channel++) sum[channel] += share * values[start + dot * stride + channel];
  }
  return sum;
}

/** For each phase and pair of blocks: the colour of the half block on each side of the seam, then 1 if the two differ. */
const seamsFor: (aim: Aim) => Float32Array = memoizeTable('seams', keyOfAim, (aim) => {
  const { dotsPerByte } = aim.video;
  const seams = new Float32Array(PHASES * COLOURS * COLOURS * SEAM_FLOATS);
  for (let index = 0; index < PHASES * COLOURS * COLOURS; index++) {
    const [column, left, right] = [PHASES + (index >> 8), (index >> 4) & 15, index & 15];
    const line = new Uint8Array(column + 1).fill(right);
    line[column - 1] = left;
    const light = paintLight(line, aim);
    // In double lo-res one colour has two numbers, so the dots must tell.
    const dots = rowDots(line, aim.video).subarray(column * dotsPerByte - 4);
    seams[SEAM_FLOATS * index + 6] = Number([0, 1, 2, 3].some((dot) => dots[dot] !== dots[dot + 4]));
    for (const side of [0, 1]) {
      const from = (column + (side - 1) / 2) * dotsPerByte;
      seams.set(
        labOf(opponentOf(meanAlong(light, 0, 3, from, from + dotsPerByte / 2))),
        SEAM_FLOATS * index + 3 * side,
      );
    }
  }
  return seams;
});

/** The colour for each half of each block of a row. */
function halvesOf(wanted: Float32Array, row: number, columns: number, isGrey: boolean): Float32Array {
  const halves = new Float32Array(6 * columns);
  const width = DOTS_PER_ROW / columns / 2;
  const lines = wanted.slice(4 * DOTS_PER_ROW * BLOCK_LINES * row, 4 * DOTS_PER_ROW * BLOCK_LINES * (row + 1));
  for (let at = 4 * DOTS_PER_ROW; at < lines.length; at++) lines[at % (4 * DOTS_PER_ROW)] += lines[at];
  for (let half = 0; half < 2 * columns; half++) {
    const [luma, red, blue] = meanAlong(lines, 0, 4, half * width, (half + 1) * width).map((sum) => sum / BLOCK_LINES);
    halves.set(labOf(isGrey ? [luma, 0, 0] : [luma, red, blue]), 3 * half);
  }
  return halves;
}

/** The colour of each block, and the error that each leaves. `pins` has -1 for a free block. */
function searchRow(
  halves: Float32Array,
  pins: Int8Array,
  seams: Float32Array,
  along: number,
  seamCost: number,
): { colours: Uint8Array; errors: Float32Array } {
  const columns = pins.length;
  const origins = new Uint8Array((columns + 1) * COLOURS);
  /** For each step and colour: the error of the block that the step ends, then that of the half which it begins. */
  const misses = new Float32Array((columns + 2) * COLOURS * 6);
  const miss = new Float32Array(6);
  let costs = new Float64Array(COLOURS).fill(Number.POSITIVE_INFINITY).fill(0, 0, 1);
  for (let column = 0; column <= columns; column++) {
    const next = new Float64Array(COLOURS).fill(Number.POSITIVE_INFINITY);
    const worst = Math.min(...costs) + PRUNING_MARGIN;
    const pin = column < columns ? pins[column] : 0;
    for (let pair = 0; pair < COLOURS * COLOURS; pair++) {
      const left = pair >> 4;
      const right = pair & 15;
      const seam = SEAM_FLOATS * (((column % PHASES) << 8) | pair);
      let cost = costs[left] + (seams[seam + 6] ? seamCost : 0);
      if (costs[left] > worst || cost >= next[right] || (pin >= 0 && right !== pin)) continue;
      const past = 6 * (column * COLOURS + left);
      for (let channel = 0; channel < 3; channel++) {
        const owed = along * misses[past + channel];
        const before = column > 0 ? halves[6 * column - 3 + channel] + owed - seams[seam + channel] : 0;
        miss[channel] = (before + misses[past + 3 + channel]) / 2;
        const after =
          column < columns ? halves[6 * column + channel] + along * miss[channel] - seams[seam + 3 + channel] : 0;
        miss[3 + channel] = after;
        cost += (channel === 0 ? 1 : CHROMA_WEIGHT) * (before * before + after * after);
      }
      if (cost >= next[right]) continue;
      next[right] = cost;
      origins[column * COLOURS + right] = left;
      for (let at = 0; at < 6; at++) misses[6 * ((column + 1) * COLOURS + right) + at] = miss[at];
    }
    costs = next;
  }
  const colours = new Uint8Array(columns);
  const errors = new Float32Array(3 * columns);
  for (let column = columns, colour = 0; column > 0; column--) {
    const at = 6 * ((column + 1) * COLOURS + colour);
    errors.set(misses.subarray(at, at + 3), 3 * (column - 1));
    colour = colours[column - 1] = origins[column * COLOURS + colour];
  }
  return { colours, errors };
}

/** Black or white, if every dot of a block is pinned to that; else -1. */
function plainColour({ bitPins }: Prepared, row: number, column: number, columns: number): number {
  const width = DOTS_PER_ROW / columns;
  const start = row * BLOCK_LINES * DOTS_PER_ROW + column * width;
  for (let at = 0; at < BLOCK_LINES * width; at++)
    if (bitPins[start + Math.floor(at / width) * DOTS_PER_ROW + (at % width)] !== bitPins[start]) return -1;
  return bitPins[start] === FREE ? -1 : WHITE_NUMBER * pinnedBit(bitPins[start]);
}

/** `strength` (0–1) scales the error that is passed on. */
export function searchBlocks(task: DitherTask, recipe: Recipe, strength: number): Dithered {
  const { picture, target, previous, onProgress } = task;
  const { prepared, changed, historyOf } = prepareFrame(task, { ...recipe, tiles: undefined, strokes: undefined });
  const seams = seamsFor({ ...recipe.aim, video: target.video });
  const columns = bytesPerRow(target.video);
  const blockRows = Math.floor(picture.height / BLOCK_LINES);
  const rows = new Uint8Array(Math.ceil(blockRows / 2) * columns);
  let above: Float32Array = new Float32Array(3 * columns);
  for (let row = 0; row < blockRows; row++) {
    const [start, shift] = [(row >> 1) * columns, 4 * (row & 1)];
    const halves = halvesOf(prepared.wanted, row, columns, isMonochrome(target));
    for (let at = 0; at < halves.length; at++) {
      const block = 3 * Math.floor(at / 6) + (at % 3);
      const sides = (above[block - 3] ?? 0) + (above[block + 3] ?? 0);
      halves[at] += strength * (SHARES.below * above[block] + SHARES.diagonal * sides);
    }
    const pins = new Int8Array(columns).map((_, column) => {
      const cell = row * BLOCK_LINES * COLUMNS + Math.floor(column / target.video.banks);
      const isHeld = previous && changed && [0, 1, 2, 3].every((line) => !changed[cell + line * COLUMNS]);
      return isHeld ? (previous.rows[start + column] >> shift) & 15 : plainColour(prepared, row, column, columns);
    });
    const { colours, errors } = searchRow(halves, pins, seams, strength * SHARES.along, recipe.lift ? SEAM_COST : 0);
    for (const [column, colour] of colours.entries()) rows[start + column] |= colour << shift;
    above = errors;
    onProgress((row + 1) / blockRows);
  }
  return { rows, history: historyOf(rows) };
}
