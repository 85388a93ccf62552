// Long runs of a colour that the screen can show solidly are pinned to its canonical bits, out of the dither's reach.
import { BITS_PER_BYTE, columns, dotsPerSample, MAX_COLUMNS, MAX_DOTS, MAX_ROWS, reserve, samples } from './layout';
import { setVector, vectorAt } from './vectors';

/** The pin of a bit that may take either value. */
export const FREE: u8 = 0;
const MAX_SOLIDS = 64;
const SHORTEST_RUN = 16;
const PROBE_SPACING = SHORTEST_RUN;

@unmanaged
class Solid {
  /** The range of linear RGB that is taken for this colour. */
  low: v128;
  high: v128;
  light: v128;
  /** Its screen bits, which repeat every four. */
  pattern: f32;
  delay: f32;
}

const SOLID_BYTES = 64;
export const solids = reserve(MAX_SOLIDS * SOLID_BYTES);
const bitPins = reserve(MAX_ROWS * MAX_DOTS);
const delayPins = reserve(MAX_ROWS * MAX_COLUMNS);
let solidCount = 0;

export function pinTo(value: i32): i32 {
  return value + 1;
}

/** What it costs to choose `value` under a pin. */
export function pinCost(pin: i32, value: i32): v128 {
  return f32x4.splat(pin === pinTo(1 - value) ? Infinity : 0);
}

export function setSolidCount(count: i32): void {
  solidCount = count;
}

export function bitPinRow(y: i32): usize {
  return bitPins + y * MAX_DOTS;
}

export function delayPinRow(y: i32): usize {
  return delayPins + y * MAX_COLUMNS;
}

function matches(solid: Solid, light: v128): bool {
  return !v128.any_true(v128.or(f32x4.lt(light, solid.low), f32x4.gt(light, solid.high)));
}

function isNeutral(solid: Solid): bool {
  return solid.pattern === 0 || solid.pattern === 0b1111;
}

function claimsDelay(solid: Solid, pixels: i32, isFirst: bool, isTaken: bool): bool {
  // Of two hues in one byte, the wider wins.
  if (!isNeutral(solid)) return !isTaken || 2 * pixels > BITS_PER_BYTE;
  // Delaying the first byte would darken the first dot of a white margin.
  return pixels === BITS_PER_BYTE || (isFirst && solid.pattern !== 0);
}

/** Pins the samples from `start` up to `end`. */
function pinRun(y: i32, solid: Solid, start: i32, end: i32): void {
  for (let x = start; x < end; x++) store<u8>(bitPinRow(y) + x, pinTo((<i32>solid.pattern >> (x & 3)) & 1));
  for (let column = start / BITS_PER_BYTE; column * BITS_PER_BYTE < end; column++) {
    const pixels = min(end, (column + 1) * BITS_PER_BYTE) - max(start, column * BITS_PER_BYTE);
    const pin = delayPinRow(y) + column;
    if (pixels > 0 && claimsDelay(solid, pixels, start === 0 && column === 0, load<u8>(pin) !== FREE))
      store<u8>(pin, pinTo(<i32>solid.delay));
  }
}

/** Pins the run, if any, through the dot at `probe`, and returns the first dot after it. */
function pinAround(y: i32, light: usize, probe: i32): i32 {
  const dots = samples * dotsPerSample;
  for (let index = 0; index < solidCount; index++) {
    const solid = changetype<Solid>(solids + index * SOLID_BYTES);
    if (!matches(solid, vectorAt(light, probe))) continue;
    let start = probe;
    let end = probe + 1;
    while (start > 0 && matches(solid, vectorAt(light, start - 1))) start--;
    while (end < dots && matches(solid, vectorAt(light, end))) end++;
    // Letterbox bars and margins stay clean however thin they are.
    const isBar = isNeutral(solid) && (start === 0 || end === dots);
    if (end - start < min(SHORTEST_RUN, dots) && !isBar) continue;
    for (let dot = start; dot < end; dot++) setVector(light, dot, solid.light);
    pinRun(y, solid, (start + dotsPerSample - 1) / dotsPerSample, end / dotsPerSample);
    return end;
  }
  return probe + 1;
}

/** Finds the pins of a row of linear RGBA, and gives its solid runs the colour that they will really show. */
export function pinSolids(y: i32, light: usize): void {
  memory.fill(bitPinRow(y), FREE, samples);
  memory.fill(delayPinRow(y), FREE, columns);
  const lastDot = samples * dotsPerSample - 1;
  let next = 0;
  while (next < lastDot) next = pinAround(y, light, next) + PROBE_SPACING - 1;
  pinAround(y, light, lastDot);
}
