// The mixture of the screen's colours that looks nearest to a given colour. Distances are in Oklab, which, unlike
// CIELAB, keeps a pure blue from turning violet.
import { luminance } from './colour';
import { reserve, VECTOR } from './layout';
import { colourWeight, compression, warmth } from './settings';
import { addProduct, dot, scale, setVector, transform, vectorAt } from './vectors';

const MAX_CORNERS = 32;
const ROUNDS = 40;
const NEGLIGIBLE_GAIN: f32 = 1e-6;
/** Keeps the cube root's slope finite at black. */
const FLARE: f32 = 0.002;
/** With any less, the brightest yellow would be beige. */
const LEAST_CHROMA_SHARE: f32 = 0.009;

/** The linear RGB of the patterns whose mixtures the screen can show. Black and white come first. */
export const corners = reserve(MAX_CORNERS * VECTOR);
const cornerCones = reserve(MAX_CORNERS * VECTOR);
const shares = new StaticArray<f32>(MAX_CORNERS);
let cornerCount = 0;

function conesOf(light: v128): v128 {
  const red = f32x4(0.412221, 0.211903, 0.088302, 0);
  const green = f32x4(0.536333, 0.6807, 0.281719, 0);
  const blue = f32x4(0.051446, 0.107397, 0.629979, 0);
  return f32x4.add(transform(light, red, green, blue), f32x4.splat(FLARE));
}

function cubeRoots(cones: v128): v128 {
  const long = Mathf.cbrt(f32x4.extract_lane(cones, 0));
  return f32x4(long, Mathf.cbrt(f32x4.extract_lane(cones, 1)), Mathf.cbrt(f32x4.extract_lane(cones, 2)), 1);
}

const LIGHTNESS = f32x4(0.210454, 0.793618, -0.004072, 0);
const RED_GREEN = f32x4(1.977998, -2.428592, 0.450594, 0);
const YELLOW_BLUE = f32x4(0.025904, 0.782772, -0.808676, 0);

// Oklab's axes for the goal at hand: one points away from grey, and one round the hue circle.
let chromaAxis = RED_GREEN;
let hueAxis = YELLOW_BLUE;
let axisWeights = f32x4.splat(1);

/**
 * Light colours give up chroma more readily, so yellow turns pale, not olive. With `compression` the lightest give up
 * nearly all of it, so a colour that is out of reach still gets lighter as its source does.
 */
function chromaShare(grey: f32): f32 {
  const paleness = compression * grey;
  const cube = paleness * paleness * paleness;
  const kept: f32 = 1.0 / (1.0 + cube * cube);
  return kept * (1 - 0.8 * grey) + (1 - kept) * LEAST_CHROMA_SHARE;
}

function faceGoal(goal: v128, grey: f32): void {
  const angle = Mathf.atan2(dot(YELLOW_BLUE, goal), dot(RED_GREEN, goal));
  chromaAxis = f32x4.add(scale(RED_GREEN, Mathf.cos(angle)), scale(YELLOW_BLUE, Mathf.sin(angle)));
  hueAxis = f32x4.sub(scale(YELLOW_BLUE, Mathf.cos(angle)), scale(RED_GREEN, Mathf.sin(angle)));

  axisWeights = f32x4(1, colourWeight * chromaShare(grey), colourWeight, 0);
}

/** The gradient of half the squared distance, for a difference of cube roots. */
function pull(difference: v128): v128 {
  const oklab = f32x4(dot(LIGHTNESS, difference), dot(chromaAxis, difference), dot(hueAxis, difference), 0);
  return transform(f32x4.mul(oklab, axisWeights), LIGHTNESS, chromaAxis, hueAxis);
}

export function useCorners(count: i32): void {
  cornerCount = count;
  for (let corner = 0; corner < count; corner++) setVector(cornerCones, corner, conesOf(vectorAt(corners, corner)));
}

function furthestCorner(direction: v128, mustBeInMixture: bool): i32 {
  let best = 0;
  let bestReach: f32 = -Infinity;
  for (let corner = 0; corner < cornerCount; corner++) {
    if (mustBeInMixture && shares[corner] <= 0) continue;
    const reach = dot(direction, vectorAt(cornerCones, corner));
    if (reach <= bestReach) continue;
    best = corner;
    bestReach = reach;
  }
  return best;
}

/** Any yellow that the screen can show is dimmer than a pure one, and a dim yellow reads as lime unless it leans to gold. */
function warmed(light: v128): v128 {
  const red = f32x4.extract_lane(light, 0);
  const green = f32x4.extract_lane(light, 1);
  const yellow = max<f32>(0, min(red, green) - (2 * abs(red - green)) / 3 - f32x4.extract_lane(light, 2));
  return f32x4.replace_lane(light, 1, green - warmth * yellow * yellow);
}

/** The pairwise Frank–Wolfe method: from grey, keep trading the corner that hurts most for the one that helps most. */
export function nearestMixture(colour: v128): v128 {
  const light = warmed(colour);
  const goal = cubeRoots(conesOf(light));
  const grey = luminance(light);
  faceGoal(goal, grey);
  shares.fill(0);
  shares[0] = 1 - grey;
  shares[1] = grey;
  let mixture = f32x4.splat(grey);
  for (let round = 0; round < ROUNDS; round++) {
    const cones = conesOf(mixture);
    const roots = cubeRoots(cones);
    const slope = f32x4.div(roots, f32x4.mul(cones, f32x4.splat(3)));
    const descent = f32x4.mul(pull(f32x4.sub(goal, roots)), slope);
    const added = furthestCorner(descent, false);
    const removed = furthestCorner(f32x4.neg(descent), true);
    const trade = f32x4.sub(vectorAt(cornerCones, added), vectorAt(cornerCones, removed));
    const gain = dot(descent, trade);
    if (gain < NEGLIGIBLE_GAIN) break;
    const move = f32x4.mul(trade, slope);
    const share = min(shares[removed], gain / dot(pull(move), move));
    shares[added] += share;
    shares[removed] -= share;
    mixture = addProduct(mixture, f32x4.sub(vectorAt(corners, added), vectorAt(corners, removed)), f32x4.splat(share));
  }
  return mixture;
}
