// The inner loops of resampling. A sample is a vector: red, green and blue in linear light times alpha, then alpha.
// The caller lays the memory out, from `heapBase()` up.

const VECTOR = 16;

export function heapBase(): usize {
  return (__heap_base + VECTOR) & ~(VECTOR - 1);
}

/**
 * Turns sRGB bytes into samples. `table` has 256 vectors for each of red, green and blue, with the byte's light in that
 * channel's lane alone. Red's also have an alpha of 1.
 */
export function lighten(out: usize, bytes: usize, count: i32, channels: i32, table: usize): void {
  for (const end = out + count * VECTOR; out < end; out += VECTOR, bytes += channels) {
    const red = v128.load(table + <usize>load<u8>(bytes) * VECTOR);
    const green = v128.load(table + <usize>load<u8>(bytes, 1) * VECTOR, 256 * VECTOR);
    const blue = v128.load(table + <usize>load<u8>(bytes, 2) * VECTOR, 512 * VECTOR);
    let sample = v128.or(v128.or(red, green), blue);
    if (channels === 4) {
      const alpha = load<u8>(bytes, 3);
      if (alpha !== 255) sample = f32x4.mul(sample, f32x4.splat(<f32>alpha / 255));
    }
    v128.store(out, sample);
  }
}

/** The share by which rounding can have moved a sum of so many terms. */
function slackOf(taps: i32): v128 {
  return f32x4.splat(<f32>(taps + 1) / <f32>(1 << 22));
}

/** Gives a flat area its own value back exactly, which a sum of floats does not. */
function snapped(sum: v128, middle: v128, slack: v128): v128 {
  return v128.bitselect(middle, sum, f32x4.le(f32x4.abs(f32x4.sub(sum, middle)), f32x4.abs(f32x4.mul(middle, slack))));
}

/**
 * Adds weighted rows to `sums`, four samples at a time, so each row must be padded to that. `taps` has an address and
 * a weight for each row.
 */
export function addRows(sums: usize, count: i32, taps: usize, tapCount: i32): void {
  const last = taps + tapCount * 8;
  for (let at: usize = 0; at < <usize>count * VECTOR; at += 4 * VECTOR) {
    let a = v128.load(sums + at);
    let b = v128.load(sums + at, VECTOR);
    let c = v128.load(sums + at, 2 * VECTOR);
    let d = v128.load(sums + at, 3 * VECTOR);
    for (let tap = taps; tap < last; tap += 8) {
      const row = load<usize>(tap) + at;
      const weight = v128.load32_splat(tap, 4);
      a = f32x4.add(a, f32x4.mul(v128.load(row), weight));
      b = f32x4.add(b, f32x4.mul(v128.load(row, VECTOR), weight));
      c = f32x4.add(c, f32x4.mul(v128.load(row, 2 * VECTOR), weight));
      d = f32x4.add(d, f32x4.mul(v128.load(row, 3 * VECTOR), weight));
    }
    v128.store(sums + at, a);
    v128.store(sums + at, b, VECTOR);
    v128.store(sums + at, c, 2 * VECTOR);
    v128.store(sums + at, d, 3 * VECTOR);
  }
}

/** Moves the `sums` of so many rows to `line`, and leaves them zero. `middle` is one of those rows. */
export function takeSums(line: usize, sums: usize, count: i32, middle: usize, taps: i32): void {
  const slack = slackOf(taps);
  for (let at: usize = 0; at < <usize>count * VECTOR; at += VECTOR) {
    v128.store(line + at, snapped(v128.load(sums + at), v128.load(middle + at), slack));
    v128.store(sums + at, f32x4.splat(0));
  }
}

/**
 * Filters along a line, and writes the results `stride` bytes apart with any ringing cut off. For each, `spans` has its
 * first and its middle sample, and `weights` has `taps` floats. `taps` is even.
 */
export function blendAcross(
  out: usize,
  stride: i32,
  line: usize,
  count: i32,
  spans: usize,
  weights: usize,
  taps: i32,
): void {
  const slack = slackOf(taps);
  const zero = f32x4.splat(0);
  for (const end = spans + count * 8; spans < end; out += stride, spans += 8) {
    let sample = line + load<i32>(spans) * VECTOR;
    let even = zero;
    let odd = zero;
    for (const last = weights + taps * 4; weights < last; weights += 8, sample += 2 * VECTOR) {
      even = f32x4.add(even, f32x4.mul(v128.load(sample), v128.load32_splat(weights)));
      odd = f32x4.add(odd, f32x4.mul(v128.load(sample, VECTOR), v128.load32_splat(weights, 4)));
    }
    const blend = snapped(f32x4.add(even, odd), v128.load(line + load<i32>(spans, 4) * VECTOR), slack);
    const sum = f32x4.pmin(f32x4.pmax(zero, blend), f32x4.splat(1));
    v128.store(out, f32x4.pmin(sum, v128.shuffle<f32>(sum, sum, 3, 3, 3, 3)));
  }
}
