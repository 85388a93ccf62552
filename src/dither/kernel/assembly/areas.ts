// Floods the picture's smooth areas on a coarse grid of probes: one for every four dots of every other row.
import { MAX_DOTS, MAX_ROWS, reserve, sourceRow } from './layout';
import { vectorAt } from './vectors';

/** The grid has a border, so that no step needs a test for the picture's end. */
const PITCH = MAX_DOTS / 4 + 4;
const PROBES = PITCH * (MAX_ROWS / 2 + 2);
const OUTSIDE = -2;
const UNOWNED = -1;
// In sRGB steps: between neighbours in one area, across an edge, and across a sharp one.
const SMOOTH_STEP = 2;
const EDGE_STEP = 9;
const SHARP_STEP = 30;
const SMALLEST_AREA = 10;

/** What the host is told of an area. */
@unmanaged
class Area {
  /** The mean and the standard deviation of its sRGB bytes. */
  mean: v128;
  deviation: v128;
  size: f32;
  /** How many sides of its probes face other areas, and how many of those face an edge, or a sharp one. */
  border: f32;
  edges: f32;
  sharpEdges: f32;
  /** The host's verdict: `GRADED`, `FLAT` or neither. */
  kind: f32;
}

const GRADED = 1;
const FLAT = 2;
/** How many probes from a flat still count as near it. */
const NEAR = 2;
export const NEAR_FLAT = FLAT;

const AREA_BYTES = 64;
export const areas = reserve((PROBES / SMALLEST_AREA + 1) * AREA_BYTES);
/** The area of each probe. Those of areas too small to report are above all the others. */
export const owners = reserve(4 * PROBES);
/** `GRADED` and `NEAR_FLAT`, for each probe. */
const marks = reserve(PROBES + 2 * NEAR * (PITCH + 1)) + NEAR * (PITCH + 1);
const colours = reserve(4 * PROBES);
const queue = new StaticArray<i32>(PROBES);
const SIDES: StaticArray<i32> = [-1, 1, -PITCH, PITCH];

export function clearProbes(): void {
  memory.fill(marks, 0, PROBES);
  for (let probe = 0; probe < PROBES; probe++) store<i32>(owners + 4 * probe, OUTSIDE);
}

/** Within a step of the true curve. */
function srgbOf(light: v128): v128 {
  const half = f32x4.sqrt(f32x4.abs(light));
  const curve = f32x4.add(f32x4.mul(half, f32x4.splat(168.81)), f32x4.mul(f32x4.sqrt(half), f32x4.splat(174.45)));
  const eighth = f32x4.mul(f32x4.sqrt(f32x4.sqrt(half)), f32x4.splat(82.51));
  const upper = f32x4.sub(f32x4.sub(curve, eighth), f32x4.mul(light, f32x4.splat(5.75)));
  return v128.bitselect(upper, f32x4.mul(light, f32x4.splat(3294.6)), f32x4.gt(light, f32x4.splat(0.0031308)));
}

/** Takes row `y` of the picture from `sourceRow`. */
export function probeRow(y: i32, dots: i32): void {
  for (let dot = 0, probe = (y / 2 + 1) * PITCH + 1; dot < dots; dot += 4, probe++) {
    const levels = i32x4.trunc_sat_f32x4_s(f32x4.nearest(srgbOf(vectorAt(sourceRow, dot))));
    v128.store32_lane(colours + 4 * probe, i8x16.swizzle(levels, i32x4.splat(0xff080400)), 0);
    store<i32>(owners + 4 * probe, UNOWNED);
  }
}

function ownerOf(probe: i32): i32 {
  return load<i32>(owners + 4 * probe);
}

function differs(a: i32, b: i32, step: i32): bool {
  const first = v128.load32_zero(colours + 4 * a);
  const second = v128.load32_zero(colours + 4 * b);
  const gap = v128.or(i8x16.sub_sat_u(first, second), i8x16.sub_sat_u(second, first));
  return v128.any_true(i8x16.sub_sat_u(gap, i8x16.splat(<i8>step)));
}

/** Leaves the area's probes in the queue, and returns how many there are. */
function flood(seed: i32, owner: i32): i32 {
  let size = 1;
  queue[0] = seed;
  store<i32>(owners + 4 * seed, owner);
  for (let at = 0; at < 4 * size; at++) {
    const next = queue[at >> 2] + SIDES[at & 3];
    if (ownerOf(next) !== UNOWNED || differs(queue[at >> 2], next, SMOOTH_STEP)) continue;
    store<i32>(owners + 4 * next, owner);
    queue[size++] = next;
  }
  return size;
}

function levelsOf(probe: i32): v128 {
  return f32x4.convert_i32x4_s(
    i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(colours + 4 * probe))),
  );
}

function measure(owner: i32, size: i32): void {
  const seed = queue[0];
  let sum = f32x4.splat(0);
  let squares = f32x4.splat(0);
  let border = 0;
  let edges = 0;
  let sharpEdges = 0;
  for (let at = 0; at < size; at++) {
    const offset = f32x4.sub(levelsOf(queue[at]), levelsOf(seed));
    sum = f32x4.add(sum, offset);
    squares = f32x4.add(squares, f32x4.mul(offset, offset));
    for (let side = 0; side < 4; side++) {
      const next = queue[at] + SIDES[side];
      if (ownerOf(next) === OUTSIDE || ownerOf(next) === owner) continue;
      // An edge may be soft, or ring as a JPEG's does, so the next probe along is checked too.
      const beyond = next + SIDES[side];
      const isEdge =
        differs(seed, next, EDGE_STEP) || (ownerOf(beyond) !== OUTSIDE && differs(seed, beyond, EDGE_STEP));
      border++;
      edges += i32(isEdge);
      sharpEdges += i32(differs(seed, next, SHARP_STEP));
    }
  }
  const area = changetype<Area>(areas + owner * AREA_BYTES);
  const mean = f32x4.div(sum, f32x4.splat(<f32>size));
  area.mean = f32x4.add(mean, levelsOf(seed));
  area.deviation = f32x4.sqrt(f32x4.abs(f32x4.sub(f32x4.div(squares, f32x4.splat(<f32>size)), f32x4.mul(mean, mean))));
  area.size = <f32>size;
  area.border = <f32>border;
  area.edges = <f32>edges;
  area.sharpEdges = <f32>sharpEdges;
}

/** Returns how many areas it has reported. */
export function findAreas(): i32 {
  let count = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    if (ownerOf(probe) !== UNOWNED) continue;
    const size = flood(probe, count);
    if (size >= SMALLEST_AREA) measure(count++, size);
    else for (let at = 0; at < size; at++) store<i32>(owners + 4 * queue[at], PROBES);
  }
  return count;
}

/** Marks the probes by the host's verdicts on the `count` areas, and returns how many are not near a flat. */
export function markProbes(count: i32): i32 {
  for (let probe = 0; probe < PROBES; probe++) {
    const owner = ownerOf(probe);
    const kind = owner >= 0 && owner < count ? <i32>changetype<Area>(areas + owner * AREA_BYTES).kind : 0;
    store<u8>(marks + probe, load<u8>(marks + probe) | (kind & GRADED));
    for (let row = probe - NEAR * PITCH; kind === FLAT && row <= probe + NEAR * PITCH; row += PITCH) {
      for (let near = row - NEAR; near <= row + NEAR; near++)
        store<u8>(marks + near, load<u8>(marks + near) | NEAR_FLAT);
    }
  }
  let far = 0;
  for (let probe = 0; probe < PROBES; probe++)
    far += i32(ownerOf(probe) !== OUTSIDE && !(load<u8>(marks + probe) & NEAR_FLAT));
  return far;
}

export function marksAt(dot: i32, y: i32): i32 {
  return load<u8>(marks + (y / 2 + 1) * PITCH + dot / 4 + 1);
}
