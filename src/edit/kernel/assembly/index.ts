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
 * Filters along a row. For each result, `spans` has its first and its middle sample, and `weights` has `taps` floats.
 * `taps` is even.
 */
export function blendAcross(out: usize, row: usize, count: i32, spans: usize, weights: usize, taps: i32): void {
  const slack = slackOf(taps);
  for (const end = out + count * VECTOR; out < end; out += VECTOR, spans += 8) {
    let sample = row + load<i32>(spans) * VECTOR;
    let even = f32x4.splat(0);
    let odd = even;
    for (const last = weights + taps * 4; weights < last; weights += 8, sample += 2 * VECTOR) {
      even = f32x4.add(even, f32x4.mul(v128.load(sample), v128.load32_splat(weights)));
      odd = f32x4.add(odd, f32x4.mul(v128.load(sample, VECTOR), v128.load32_splat(weights, 4)));
    }
    v128.store(out, snapped(f32x4.add(even, odd), v128.load(row + load<i32>(spans, 4) * VECTOR), slack));
  }
}

/** Adds two weighted rows to `sums`. */
export function addRows(sums: usize, count: i32, upper: usize, upperWeight: f32, lower: usize, lowerWeight: f32): void {
  const above = f32x4.splat(upperWeight);
  const below = f32x4.splat(lowerWeight);
  for (let at: usize = 0; at < <usize>count * VECTOR; at += VECTOR) {
    const pair = f32x4.add(f32x4.mul(v128.load(upper + at), above), f32x4.mul(v128.load(lower + at), below));
    v128.store(sums + at, f32x4.add(v128.load(sums + at), pair));
  }
}

/** Writes `sums` out, `stride` bytes apart and with any ringing cut off, and leaves them zero for the next row. */
export function finishRow(out: usize, stride: i32, sums: usize, count: i32, middle: usize, taps: i32): void {
  const slack = slackOf(taps);
  const zero = f32x4.splat(0);
  for (let at: usize = 0; at < <usize>count * VECTOR; at += VECTOR, out += stride) {
    const sum = f32x4.pmin(
      f32x4.pmax(zero, snapped(v128.load(sums + at), v128.load(middle + at), slack)),
      f32x4.splat(1),
    );
    v128.store(out, f32x4.pmin(sum, v128.shuffle<f32>(sum, sum, 3, 3, 3, 3)));
    v128.store(sums + at, zero);
  }
}
