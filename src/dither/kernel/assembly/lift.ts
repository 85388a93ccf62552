// Raises small features above the dither's grain. The host's `Lift` says what each setting means.
import { MAX_DOTS, reserve, rows, samples, samplesPerPixel } from './layout';
import { inkFloors, lightness, padRow, planeRow, ranges, reservePlane } from './planes';
import { coarse, darkBias, fine, inkContrast, maxMove, middle, midtones, shadows, softness } from './settings';
import { addProduct, clamp, scale } from './vectors';

const INK_BIAS: f32 = 0.1;
const INK_OVERSHOOT: f32 = 5;

const softer = reservePlane();
const softest = reservePlane();
const blurred = reservePlane();
const column = reserve(4 * (MAX_DOTS + 32)) + 64;
const ZERO = f32x4.splat(0);
const QUARTER = f32x4.splat(0.25);
/** A range this small is more likely noise than a feature. */
const NOISE = f32x4.splat(0.03);
const ONE = f32x4.splat(1);

function smoothed(before: usize, here: usize, after: usize, most: v128): v128 {
  const centre = v128.load(here);
  const back = clamp(f32x4.sub(v128.load(before), centre), f32x4.neg(most), most);
  return addProduct(
    centre,
    f32x4.add(back, clamp(f32x4.sub(v128.load(after), centre), f32x4.neg(most), most)),
    QUARTER,
  );
}

/**
 * Weights 1, 2, 1 both ways, `spacing` pixels apart: doubling that each time gives ever wider blurs at one price.
 * No neighbour counts as more than `contrast` away, so little of a strong edge reaches the wide bands.
 */
function blur(from: usize, to: usize, spacing: i32, contrast: f32): void {
  const most = f32x4.splat(contrast);
  const side = 4 * spacing * samplesPerPixel;
  for (let y = 0; y < rows; y++) {
    const above = planeRow(from, y - spacing);
    const here = planeRow(from, y);
    const below = planeRow(from, y + spacing);
    const out = planeRow(to, y);
    for (let at = 0; at < 4 * samples; at += 16)
      v128.store(column + at, smoothed(above + at, here + at, below + at, most));
    padRow(column);
    for (let at = 0; at < 4 * samples; at += 16)
      v128.store(out + at, smoothed(column + at - side, column + at, column + at + side, most));
  }
}

export function blurLightness(): void {
  blur(lightness, blurred, 1, 1);
  blur(blurred, softer, 2, 0.12);
  blur(softer, softest, 4, 0.05);
}

function band(sharp: usize, soft: usize, weight: f32): v128 {
  return scale(f32x4.sub(v128.load(sharp), v128.load(soft)), weight);
}

/** How far a sample may be pushed past one end of the local range. `end` is its present distance from that end. */
function overshoot(inkiness: v128, end: v128, range: v128): v128 {
  // Where strokes are dense, the clean paper between them is pushed too, which keeps them apart.
  const gap = f32x4.pmin(f32x4.sub(scale(range, 0.15), end), f32x4.sub(scale(range, 0.25), f32x4.abs(inkiness)));
  return scale(f32x4.pmax(f32x4.pmax(inkiness, gap), ZERO), INK_OVERSHOOT);
}

/**
 * Pushes a sample towards ink or paper. Paper is whichever of light and dark there is more of nearby, and keeps its tone.
 * Shrinking leaves thin strokes pale, so the threshold favours ink, and ink may go all the way to black or white.
 */
function inked(at: usize, level: v128, floor: v128): v128 {
  const range = v128.load(ranges + at);
  const top = f32x4.add(floor, range);
  const centre = addProduct(floor, range, f32x4.splat(0.5));
  const paper = clamp(f32x4.sub(v128.load(softest + at), centre), scale(range, -0.5), scale(range, 0.5));
  // A sample that is half ink has half the light, and is left for the search to place with bit 7.
  const half = f32x4.sqrt(scale(addProduct(f32x4.mul(floor, floor), top, top), 0.5));
  const side = f32x4.sub(level, addProduct(half, paper, f32x4.splat(INK_BIAS)));
  return clamp(
    addProduct(level, side, f32x4.splat(inkContrast)),
    f32x4.sub(floor, overshoot(paper, f32x4.sub(level, floor), range)),
    f32x4.add(top, overshoot(f32x4.neg(paper), f32x4.sub(top, level), range)),
  );
}

/** The lightness that the four samples from `x` should have. */
export function liftedAt(x: i32, y: i32): v128 {
  const at = planeRow(0, y) + 4 * x;
  const level = v128.load(lightness + at);
  const bands = f32x4.add(band(blurred + at, softer + at, middle), band(softer + at, softest + at, coarse));
  const gain = addProduct(ONE, f32x4.sub(f32x4.splat(0.5), v128.load(softer + at)), f32x4.splat(darkBias));
  const push = f32x4.mul(f32x4.add(bands, band(lightness + at, blurred + at, fine)), gain);
  // A sample moves no further than its own surroundings vary, so an edge casts no halo on a smooth area.
  const range = v128.load(ranges + at);
  const room = addProduct(f32x4.splat(1e-6), range, f32x4.div(scale(range, maxMove), f32x4.add(range, NOISE)));
  const resistance = f32x4.add(f32x4.splat(softness), f32x4.div(ONE, room));
  const detail = f32x4.div(push, addProduct(ONE, f32x4.abs(push), resistance));
  // Both tone curves leave black and white where they are.
  const rest = f32x4.sub(ONE, level);
  const lows = f32x4.mul(f32x4.mul(rest, rest), f32x4.mul(rest, rest));
  const tone = f32x4.mul(f32x4.mul(level, rest), addProduct(f32x4.splat(midtones), lows, f32x4.splat(shadows)));
  const floor = v128.load(inkFloors + at);
  const lifted = f32x4.add(level, f32x4.add(detail, tone));
  return clamp(v128.bitselect(inked(at, level, floor), lifted, f32x4.ge(floor, ZERO)), ZERO, ONE);
}
