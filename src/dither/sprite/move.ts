import type { Target } from '../../apple2/display/displays.js';
import { bitAt, packRow } from '../../apple2/screen/dots.js';
import { COLUMNS, DOTS_PER_ROW, PIXELS_PER_BYTE, PIXELS_PER_ROW } from '../../apple2/screen/memory.js';
import type { Picture } from '../../basics/picture.js';
import { aimAt, isMonochrome, paintLight } from '../colours/aim.js';
import { FREE, type Prepared, pinnedBit, pinTo, prepare } from '../prepare/prepare.js';
import { search } from '../search/search.js';
import { NONE, type Shaping } from '../search/shaping.js';
import { closestPass, sweep } from '../search/sweep.js';

/** Under this wide blur, a lit pixel one place off costs less than a lost one. So every shift is as bright as the first. */
const LENIENT_EYE: Partial<Shaping> = {
  along: [0.9, 0.9, 0.9],
  weight: [1, 1.2, 0.8],
  flare: [4, 4, 4],
  coupling: NONE,
};

/** The row's own bits moved along, unless that would change their colours. */
function slide(row: Uint8Array, right: number, target: Target): Uint8Array | undefined {
  if (right % 2 !== 0 && !isMonochrome(target)) return undefined;
  const delays = new Map<number, number>();
  for (let x = 0; x < PIXELS_PER_ROW; x++) {
    if (!bitAt(row, x)) continue;
    const column = Math.floor((x + right) / PIXELS_PER_BYTE);
    const delay = row[Math.floor(x / PIXELS_PER_BYTE)] >> 7;
    if (delays.get(column) === 1 - delay) return undefined;
    delays.set(column, delay);
  }
  const bitOf = (x: number): number => (x < right ? 0 : bitAt(row, x - right));
  return packRow(COLUMNS, bitOf, (column) => delays.get(column) ?? 0);
}

/** The columns from the left that hold all of the picture that is not black, and one more for its fringe. */
function columnsUsed({ rgba }: Picture): number {
  let lastDot = 0;
  for (let at = 0; at < rgba.length; at += 4)
    if (rgba[at + 3] > 0) lastDot = Math.max(lastDot, (at / 4) % DOTS_PER_ROW);
  return Math.min(COLUMNS, Math.floor(lastDot / (2 * PIXELS_PER_BYTE)) + 2);
}

function narrowed({ height, rgba }: Picture, width: number): Picture {
  const part = new Float32Array(4 * width * height);
  for (let y = 0; y < height; y++)
    part.set(rgba.subarray(4 * y * DOTS_PER_ROW, 4 * (y * DOTS_PER_ROW + width)), 4 * y * width);
  return { width, height, rgba: part };
}

/**
 * Moves dithered rows `right` pixels, and keeps their look as far as the hardware allows. Wherever `source`, which is
 * already moved, has a solid colour, that colour's own bits are used. So all that is black stays unlit.
 */
export function moveRows(rows: Uint8Array, right: number, source: Picture, target: Target): Uint8Array {
  const aim = aimAt(target);
  const { height } = source;
  const columns = columnsUsed(source);
  const width = columns * target.video.dotsPerByte;
  const solids = prepare(narrowed(source, width), { aim, shortestRun: 1 });
  const [solidBits, solidDelays] = [solids.bitPins.slice(), solids.delayPins.slice()];
  const rowAt = (y: number): Uint8Array => rows.subarray(y * COLUMNS, (y + 1) * COLUMNS);

  const rgba = new Float32Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    const light = paintLight(rowAt(y).subarray(0, columns), aim);
    for (let at = 0; at < 3 * (width - 2 * right); at++)
      rgba[4 * (y * width + 2 * right) + at + Math.floor(at / 3)] = light[at];
  }
  const chooseRow = (y: number, prepared: Prepared): void => {
    const [start, end] = [y * columns, (y + 1) * columns];
    const [bits, delays] = [
      solidBits.subarray(start * PIXELS_PER_BYTE, end * PIXELS_PER_BYTE),
      solidDelays.subarray(start, end),
    ];
    // A byte of nothing but black and white has no use for bit 7, and would change the background's with it.
    for (let column = 0; column < columns; column++) {
      if (!bits.subarray(column * PIXELS_PER_BYTE, (column + 1) * PIXELS_PER_BYTE).includes(FREE))
        delays[column] ||= pinTo(0);
    }
    const slid = slide(rowAt(y), right, target);
    const obeysPins = (row: Uint8Array): boolean =>
      bits.every((pin, x) => pin === FREE || pinnedBit(pin) === bitAt(row, x)) &&
      delays.every((pin, column) => pin === FREE || pinnedBit(pin) === row[column] >> 7);
    prepared.bitPins.set(bits, start * PIXELS_PER_BYTE);
    prepared.delayPins.set(delays, start);
    if (slid && obeysPins(slid)) prepared.rows.set(slid.subarray(0, columns), start);
    else sweep(y, target);
  };
  const frame = { picture: { width, height, rgba }, onProgress: (): void => {} };
  const found = search(frame, { aim, isShown: true }, [closestPass(target, chooseRow, LENIENT_EYE)]).rows;
  const moved = new Uint8Array(rows.length);
  for (let y = 0; y < height; y++) moved.set(found.subarray(y * columns, (y + 1) * columns), y * COLUMNS);
  return moved;
}
