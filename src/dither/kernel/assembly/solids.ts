// Runs of a colour that has a pattern of its own are pinned to that pattern, out of the dither's reach.
import { marksAt, NEAR_FLAT } from './areas';
import { BITS_PER_BYTE, columns, dotsPerSample, MAX_DOTS, reserve, samples } from './layout';
import { bitPinRow, delayPinRow, FREE, pinTo } from './pins';
import { regionRow, SOLID } from './regions';
import { setVector, vectorAt } from './vectors';

const MAX_SOLIDS = 96;
const TILE_ROWS = 8;

@unmanaged
class Solid {
  /** The range of linear RGB that is taken for this colour. */
  low: v128;
  high: v128;
  /** The colour that it will really show. A flat's tile leaves the picture's own, and has 0 in the last lane. */
  light: v128;
  // Then a float for each of the tile's rows: eight screen bits, plus 256 if it is delayed.
}

const TILE = <i32>offsetof<Solid>();
const SOLID_BYTES = TILE + 4 * TILE_ROWS;
export const solids = reserve(MAX_SOLIDS * SOLID_BYTES);
let solidCount = 0;
let shortestRun = 1;

export function setSolids(count: i32, shortestRunDots: i32): void {
  solidCount = count;
  shortestRun = shortestRunDots;
}

function matches(solid: Solid, light: v128): bool {
  return !v128.any_true(v128.or(f32x4.lt(light, solid.low), f32x4.gt(light, solid.high)));
}

function isNeutral(pattern: i32): bool {
  return pattern === 0 || pattern === 0xff;
}

function claimsDelay(pattern: i32, pixels: i32, isFirst: bool, isTaken: bool): bool {
  // Of two hues in one byte, the wider wins.
  if (!isNeutral(pattern)) return !isTaken || 2 * pixels > BITS_PER_BYTE;
  // Delaying the first byte would darken the first dot of a white margin.
  return pixels === BITS_PER_BYTE || (isFirst && pattern !== 0);
}

/** Pins the samples from `start` up to `end`. */
function pinRun(y: i32, pattern: i32, start: i32, end: i32): void {
  for (let x = start; x < end; x++) {
    store<u8>(bitPinRow(y) + x, pinTo((pattern >> (x & 7)) & 1));
    store<u8>(regionRow(y) + x, SOLID);
  }
  for (let column = start / BITS_PER_BYTE; column * BITS_PER_BYTE < end; column++) {
    const pixels = min(end, (column + 1) * BITS_PER_BYTE) - max(start, column * BITS_PER_BYTE);
    const pin = delayPinRow(y) + column;
    if (pixels > 0 && claimsDelay(pattern, pixels, start === 0 && column === 0, load<u8>(pin) !== FREE))
      store<u8>(pin, pinTo(pattern >> 8));
  }
}

/** A change of bit 7 under a black or white stroke would add or take a dot, and colour it. So no byte of it is delayed. */
export function pinStroke(y: i32, pattern: i32, start: i32, end: i32): void {
  pinRun(y, pattern, start, end);
  for (let column = start / BITS_PER_BYTE; column * BITS_PER_BYTE < end; column++) {
    if (load<u8>(delayPinRow(y) + column) === FREE) store<u8>(delayPinRow(y) + column, pinTo(pattern >> 8));
  }
}

/** Pins the run, if any, through the dot at `probe`, and returns the first dot after it. */
function pinAround(y: i32, light: usize, probe: i32): i32 {
  const dots = samples * dotsPerSample;
  const colour = vectorAt(light, probe);
  for (let index = 0; index < solidCount; index++) {
    const solid = changetype<Solid>(solids + index * SOLID_BYTES);
    if (!matches(solid, colour)) continue;
    const isFlat = f32x4.extract_lane(solid.light, 3) === 0;
    // A tile would stand as a band in any gradient or photo that passes through its colour.
    if (isFlat && marksAt(probe, y) !== NEAR_FLAT) continue;
    let start = probe;
    let end = probe + 1;
    while (start > 0 && matches(solid, vectorAt(light, start - 1))) start--;
    while (end < dots && matches(solid, vectorAt(light, end))) end++;
    const pattern = <i32>load<f32>(changetype<usize>(solid) + TILE + 4 * (y % TILE_ROWS));
    // Letterbox bars and margins stay clean however thin they are.
    const isBar = !isFlat && isNeutral(pattern) && (start === 0 || end === dots);
    if (end - start < min(shortestRun, dots) && !isBar) continue;
    for (let dot = start; dot < end && !isFlat; dot++) setVector(light, dot, solid.light);
    // A lit sample that is half in a black run could be delayed right into it.
    const first = (pattern === 0 && !isFlat ? start : start + dotsPerSample - 1) / dotsPerSample;
    pinRun(y, pattern, first, end / dotsPerSample);
    return end;
  }
  return probe + 1;
}

/** Finds the pins of a row of linear RGBA. */
export function pinSolids(y: i32, light: usize): void {
  memory.fill(bitPinRow(y), FREE, samples);
  memory.fill(delayPinRow(y), FREE, columns);
  memory.fill(regionRow(y), 0, MAX_DOTS);
  const lastDot = samples * dotsPerSample - 1;
  let next = 0;
  while (next < lastDot) next = pinAround(y, light, next) + shortestRun - 1;
  pinAround(y, light, lastDot);
}
