// Colours are vectors. Light mixes in XYZ, and differences are seen in CIELAB.

/** The IIGS has sixteen levels of red, green and blue. A colour's number is $0RGB. */
export const GRID_COLOURS = 4096;
/** Grain in hue shows less than grain in lightness. */
const CHROMA_WEIGHT: f32 = 0.6;
/** Below this much light, CIELAB's cube root is a straight line. */
const TOE: f32 = 0.008856;

export const gridXyz = heap.alloc(16 * GRID_COLOURS);
export const gridLab = heap.alloc(16 * GRID_COLOURS);

export function vectorAt(array: usize, index: i32): v128 {
  return v128.load(array + ((<usize>index) << 4));
}

export function setVector(array: usize, index: i32, value: v128): void {
  v128.store(array + ((<usize>index) << 4), value);
}

export function scaled(vector: v128, factor: f32): v128 {
  return f32x4.mul(vector, f32x4.splat(factor));
}

export function squared(vector: v128): f32 {
  const squares = f32x4.mul(vector, vector);
  return f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2);
}

/** Relative to white, from linear red, green and blue. */
export function xyzOf(rgb: v128): v128 {
  const red = scaled(f32x4(0.4339, 0.2126, 0.0177, 0), f32x4.extract_lane(rgb, 0));
  const green = scaled(f32x4(0.3762, 0.7152, 0.1095, 0), f32x4.extract_lane(rgb, 1));
  const blue = scaled(f32x4(0.1899, 0.0722, 0.8728, 0), f32x4.extract_lane(rgb, 2));
  return f32x4.add(f32x4.add(red, green), blue);
}

/** The cube root, by Newton's method from the square root of a square root. */
function rootOf(xyz: v128): v128 {
  const light = f32x4.pmax(xyz, f32x4.splat(TOE));
  const half = f32x4.sqrt(light);
  let root = f32x4.add(scaled(f32x4.sqrt(half), 0.6), scaled(half, 0.4));
  for (let step = 0; step < 2; step++) {
    root = scaled(f32x4.add(f32x4.add(root, root), f32x4.div(light, f32x4.mul(root, root))), 1.0 / 3);
  }
  return root;
}

/** How fast CIELAB's curve rises at this colour. */
export function slopeOf(xyz: v128): v128 {
  const root = rootOf(xyz);
  return f32x4.div(f32x4.splat(1.0 / 3), f32x4.mul(root, root));
}

/** Lightness, red–green and yellow–blue, from X, Y and Z that have been through the curve. */
export function opponentOf(curved: v128): v128 {
  const zero = f32x4.splat(0);
  const differences = f32x4.sub(
    v128.shuffle<f32>(curved, zero, 1, 0, 1, 4),
    v128.shuffle<f32>(curved, zero, 4, 1, 2, 4),
  );
  return f32x4.mul(differences, f32x4(116, 500 * CHROMA_WEIGHT, 200 * CHROMA_WEIGHT, 0));
}

export function labOf(xyz: v128): v128 {
  const belowToe = f32x4.pmin(f32x4.sub(xyz, f32x4.splat(TOE)), f32x4.splat(0));
  return opponentOf(f32x4.add(rootOf(xyz), scaled(belowToe, 7.787)));
}

/** Red, green and blue on the grid's scale of 0 to 15, by a close fit to sRGB's curve. */
export function levelsOf(rgb: v128): v128 {
  const half = f32x4.sqrt(f32x4.pmax(rgb, f32x4.splat(0)));
  const quarter = f32x4.sqrt(half);
  const curve = f32x4.sub(
    f32x4.add(scaled(half, 0.585122), scaled(quarter, 0.783141)),
    scaled(f32x4.sqrt(quarter), 0.368263),
  );
  const level = v128.bitselect(scaled(rgb, 12.92), curve, f32x4.lt(rgb, f32x4.splat(0.0031308)));
  return scaled(level, 15);
}

export function levelsOfColour(colour: i32): v128 {
  return f32x4(<f32>(colour >> 8), <f32>((colour >> 4) & 15), <f32>(colour & 15), 0);
}

/** Whole levels from 0 to `top`, packed `bits` to a channel. */
export function packed(levels: v128, top: f32, bits: i32): i32 {
  const whole = i32x4.trunc_sat_f32x4_s(
    f32x4.nearest(f32x4.pmin(f32x4.pmax(levels, f32x4.splat(0)), f32x4.splat(top))),
  );
  return (
    (((i32x4.extract_lane(whole, 0) << bits) | i32x4.extract_lane(whole, 1)) << bits) | i32x4.extract_lane(whole, 2)
  );
}

export function nearestColour(levels: v128): i32 {
  return packed(levels, 15, 4);
}

const lights = new StaticArray<f32>(16);
for (let level = 1; level < 16; level++) lights[level] = Mathf.pow((<f32>level / 15 + 0.055) / 1.055, 2.4);
for (let colour = 0; colour < GRID_COLOURS; colour++) {
  const xyz = xyzOf(f32x4(lights[colour >> 8], lights[(colour >> 4) & 15], lights[colour & 15], 0));
  setVector(gridXyz, colour, xyz);
  setVector(gridLab, colour, labOf(xyz));
}
