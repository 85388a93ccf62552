// Direct search on a finished HGR screen: tries small changes, and keeps those that lower its error as the eye blurs it.
// The trellis sees only the rows above and a rough blur along its own; this sees every side, but changes a few bits at once.
import {
  BITS_PER_BYTE,
  columns,
  MAX_DOTS,
  MAX_ROWS,
  reserve,
  rows,
  samples,
  screenRow,
  VECTOR,
  wantedRow,
} from './layout';
import { bitPinRow, delayPinRow, FREE } from './pins';
import { EDGE, regionRow } from './regions';
import { shapingOf } from './shaping';
import { setStep } from './steps';
import { colourOfKey, delayBits, historyMask, keysOfRow, reach } from './tables';
import { addProduct, dot, firstLane, scale, setVector, vectorAt } from './vectors';

/** How far, in samples and in rows, two errors can be apart and still add up or cancel. */
const RADIUS = 8;
const SIDE = 2 * RADIUS + 1;
const MARGIN = 32;
const PITCH = MAX_DOTS + 2 * MARGIN;
const CELLS = PITCH * (MAX_ROWS + 2 * RADIUS);
/** A move flips the bit at its place, and any of the next few. */
const MOVE_BITS = 4;
const ZERO = f32x4.splat(0);

/** How much two errors overlap in the eye, for each distance between them. */
export const overlaps = reserve(SIDE * SIDE * VECTOR);
const weights = reserve(CELLS * VECTOR);
const couplings = reserve(CELLS * VECTOR);
const colours = reserve(CELLS * VECTOR);
/** The weighted error around each sample, blurred by `overlaps`: the gradient of the total error there. */
const gradients = reserve(CELLS * VECTOR);
/** The table key that gives each sample its colour. */
const keys = reserve(CELLS * 4);
/** A move has the bit at its place in bit 7, the next in bit 6, and so on. This bit toggles the delay of a byte that starts there. */
const TOGGLES_DELAY = 1;
/** For each move: how many samples it changes, then how it changes each one's key. */
const plans = new StaticArray<i32>(256 * MARGIN);
/** The weighted change of each sample's colour, for the move being tried. */
const changes = reserve(MARGIN * VECTOR);

function cellOf(x: i32, y: i32): i32 {
  return (y + RADIUS) * PITCH + x + MARGIN;
}

function overlapAlong(distance: i32): v128 {
  return vectorAt(overlaps, RADIUS * SIDE + RADIUS + distance);
}

function weighed(cell: i32, error: v128): v128 {
  return addProduct(f32x4.mul(error, vectorAt(weights, cell)), firstLane(error), vectorAt(couplings, cell));
}

function addError(cell: i32, error: v128): void {
  for (let row = 0; row < SIDE; row++) {
    const to = gradients + (cell + (row - RADIUS) * PITCH - RADIUS) * VECTOR;
    const from = overlaps + row * SIDE * VECTOR;
    for (let at = 0; at < SIDE * VECTOR; at += VECTOR)
      v128.store(to + at, addProduct(v128.load(to + at), v128.load(from + at), error));
  }
}

function planMove(move: i32): void {
  const length = move & TOGGLES_DELAY ? 2 * BITS_PER_BYTE : 8 - ctz(move) + popcnt(historyMask) - delayBits;
  plans[move * MARGIN] = length;
  for (let step = 0; step < length; step++) {
    const aged = ((move & ~TOGGLES_DELAY) << step) >> 7;
    const delays = (move & TOGGLES_DELAY) << (step / BITS_PER_BYTE);
    plans[move * MARGIN + 1 + step] = (((((aged >> 1) << delayBits) & historyMask) | delays) << 1) | (aged & 1);
  }
}

export function startPolish(): void {
  for (let move = 1; move < 256; move++) planMove(move);
  const bytes = (rows + 2 * RADIUS) * PITCH * VECTOR;
  memory.fill(weights, 0, bytes);
  memory.fill(couplings, 0, bytes);
  memory.fill(gradients, 0, bytes);
  for (let y = 0; y < rows; y++) {
    keysOfRow(screenRow(y), keys + 4 * cellOf(-reach, y), columns + 3);
    for (let x = -reach; x < (columns + 3) * BITS_PER_BYTE - reach; x++) {
      const cell = cellOf(x, y);
      setVector(colours, cell, colourOfKey(load<i32>(keys + 4 * cell)));
      if (x < 0 || x >= samples) continue;
      const wanted = vectorAt(wantedRow(y), x);
      const step = setStep(x, wanted, wanted, shapingOf(0));
      setVector(weights, cell, step.weight);
      setVector(couplings, cell, step.coupling);
      // Edges, ink and solids are left as they are, and their neighbours must not make up for their error.
      if (load<u8>(regionRow(y) + x) < EDGE)
        addError(cell, weighed(cell, f32x4.sub(step.target, vectorAt(colours, cell))));
    }
  }
}

/** How far a move lowers the error. For a move that plainly raises it, the figure is only an estimate. */
function gainOf(x: i32, y: i32, move: i32): f32 {
  const length = plans[move * MARGIN];
  let pull = ZERO;
  let total = ZERO;
  for (let step = 0, cell = cellOf(x - reach, y); step < length; step++, cell++) {
    const colour = colourOfKey(load<i32>(keys + 4 * cell) ^ plans[move * MARGIN + 1 + step]);
    const change = weighed(cell, f32x4.sub(colour, vectorAt(colours, cell)));
    setVector(changes, step, change);
    pull = addProduct(pull, change, vectorAt(gradients, cell));
    total = f32x4.add(total, change);
  }
  const linearGain = dot(pull, f32x4.splat(2)) - f32x4.extract_lane(total, 3);
  // The change also adds its own square. This cheap estimate of that is nearly always too low, so it can rule a move out.
  const rough = linearGain - dot(f32x4.mul(total, total), overlapAlong(2));
  if (rough <= 0 && !(move & TOGGLES_DELAY)) return rough;
  let own = ZERO;
  for (let step = 0; step < length; step++) {
    let near = scale(f32x4.mul(vectorAt(changes, step), overlapAlong(0)), 0.5);
    for (let back = min(step, RADIUS); back > 0; back--)
      near = addProduct(near, vectorAt(changes, step - back), overlapAlong(back));
    own = addProduct(own, near, vectorAt(changes, step));
  }
  return linearGain - dot(own, f32x4.splat(2));
}

function flip(y: i32, column: i32, bit: i32): void {
  store<u8>(screenRow(y) + column, <i32>load<u8>(screenRow(y) + column) ^ (1 << bit));
}

function makeMove(x: i32, y: i32, move: i32): void {
  const length = plans[move * MARGIN];
  for (let step = 0, cell = cellOf(x - reach, y); step < length; step++, cell++) {
    const key = load<i32>(keys + 4 * cell) ^ plans[move * MARGIN + 1 + step];
    store<i32>(keys + 4 * cell, key);
    addError(cell, weighed(cell, f32x4.sub(vectorAt(colours, cell), colourOfKey(key))));
    setVector(colours, cell, colourOfKey(key));
  }
  for (let place = x; place < x + BITS_PER_BYTE; place++) {
    if (move & (0x80 >> (place - x))) flip(y, place / BITS_PER_BYTE, place % BITS_PER_BYTE);
  }
  if (move & TOGGLES_DELAY) flip(y, x / BITS_PER_BYTE, 7);
}

/** The bits from `x` that may be flipped, as in a move. */
function freeBits(x: i32, y: i32, count: i32): i32 {
  let free = 0;
  for (let place = x; place < min(samples, x + count); place++) {
    if (load<u8>(bitPinRow(y) + place) === FREE && load<u8>(regionRow(y) + place) < EDGE) free |= 0x80 >> (place - x);
  }
  return free;
}

function improveBits(x: i32, y: i32): void {
  const free = freeBits(x, y, MOVE_BITS);
  let best = 0;
  let bestGain: f32 = 0;
  for (let flips = 0x80; flips <= 0xff; flips += 0x100 >> MOVE_BITS) {
    if (flips & ~free) continue;
    const gain = gainOf(x, y, flips);
    if (gain <= bestGain) continue;
    best = flips;
    bestGain = gain;
  }
  if (best) makeMove(x, y, best);
}

/** The other bit 7 seldom helps alone, so each of the byte's bits is tried with it in turn. */
function improveDelay(x: i32, y: i32): void {
  if (load<u8>(delayPinRow(y) + x / BITS_PER_BYTE) !== FREE || freeBits(x, y, BITS_PER_BYTE) !== 0xfe) return;
  let best = TOGGLES_DELAY;
  let bestGain = gainOf(x, y, best);
  for (let bit = 0x80; bit > 1; bit >>= 1) {
    const gain = gainOf(x, y, best ^ bit);
    if (gain <= bestGain) continue;
    best ^= bit;
    bestGain = gain;
  }
  if (bestGain > 0) makeMove(x, y, best);
}

export function polishRow(y: i32): void {
  for (let x = 0; x < samples; x++) {
    if (x % BITS_PER_BYTE === 0) improveDelay(x, y);
    improveBits(x, y);
  }
}
