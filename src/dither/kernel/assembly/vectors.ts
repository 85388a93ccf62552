import { VECTOR } from './layout';

export function vectorAt(row: usize, index: i32): v128 {
  return v128.load(row + index * VECTOR);
}

export function setVector(row: usize, index: i32, value: v128): void {
  v128.store(row + index * VECTOR, value);
}

/** Rounds twice, unlike a fused operation, so that every machine agrees. */
export function addProduct(sum: v128, left: v128, right: v128): v128 {
  return f32x4.add(sum, f32x4.mul(left, right));
}

export function scale(vector: v128, factor: f32): v128 {
  return f32x4.mul(vector, f32x4.splat(factor));
}

export function mix(from: v128, to: v128, share: f32): v128 {
  return f32x4.add(from, scale(f32x4.sub(to, from), share));
}

export function clamp(vector: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(f32x4.pmax(vector, low), high);
}

export function firstLane(vector: v128): v128 {
  return v128.shuffle<f32>(vector, vector, 0, 0, 0, 0);
}

/** Of the first three lanes. */
export function dot(left: v128, right: v128): f32 {
  const products = f32x4.mul(left, right);
  return f32x4.extract_lane(products, 0) + f32x4.extract_lane(products, 1) + f32x4.extract_lane(products, 2);
}

/** Multiplies by the matrix with these columns. */
export function transform(vector: v128, first: v128, second: v128, third: v128): v128 {
  const sum = addProduct(f32x4.mul(firstLane(vector), first), v128.shuffle<f32>(vector, vector, 1, 1, 1, 1), second);
  return addProduct(sum, v128.shuffle<f32>(vector, vector, 2, 2, 2, 2), third);
}

export function interleaveLow(even: v128, odd: v128): v128 {
  return v128.shuffle<f32>(even, odd, 0, 4, 1, 5);
}

export function interleaveHigh(even: v128, odd: v128): v128 {
  return v128.shuffle<f32>(even, odd, 2, 6, 3, 7);
}

export function lowHalves(front: v128, back: v128): v128 {
  return v128.shuffle<f32>(front, back, 0, 1, 4, 5);
}

export function highHalves(front: v128, back: v128): v128 {
  return v128.shuffle<f32>(front, back, 2, 3, 6, 7);
}
