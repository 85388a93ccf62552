// Sorts samples into smooth, textured and edge regions by the range of lightness around them.
import { MAX_DOTS, MAX_ROWS, reserve, rows, samples, samplesPerPixel, wantedRow } from './layout';
import { EDGE, SMOOTH, TEXTURED } from './shaping';
import { vectorAt } from './vectors';

// Lightness is the square root of luminance.
const PURE_BLACK: f32 = 0.005;
const PURE_WHITE: f32 = 0.998;
/** Room for the samples repeated before a row, and for a vector that overruns it. */
const MARGIN = 8;
const LIGHTNESS_ROW = (MAX_DOTS + 2 * MARGIN) * 4;

const lightnesses = reserve(MAX_ROWS * LIGHTNESS_ROW) + MARGIN * 4;
const regions = reserve(MAX_ROWS * MAX_DOTS);

export function regionRow(y: i32): usize {
  return regions + y * MAX_DOTS;
}

function lightnessRow(y: i32): usize {
  return lightnesses + max(0, min(rows - 1, y)) * LIGHTNESS_ROW;
}

function measureRow(y: i32): void {
  const wanted = wantedRow(y);
  const lightness = lightnessRow(y);
  const last = samples - 1;
  for (let x = -MARGIN; x <= last + MARGIN; x++)
    store<f32>(lightness + 4 * x, sqrt(abs(f32x4.extract_lane(vectorAt(wanted, max(0, min(last, x))), 0))));
}

function mapRow(y: i32, smoothRange: f32, edgeRange: f32, inkRange: f32): void {
  const above = lightnessRow(y - 1);
  const here = lightnessRow(y);
  const below = lightnessRow(y + 1);
  const reach = samplesPerPixel;
  for (let x = 0; x < samples; x += 4) {
    let darkest = f32x4.splat(1);
    let lightest = f32x4.splat(0);
    for (let offset = 4 * (x - reach); offset <= 4 * (x + reach); offset += 4) {
      const top = v128.load(above + offset);
      const middle = v128.load(here + offset);
      const bottom = v128.load(below + offset);
      darkest = f32x4.pmin(f32x4.pmin(darkest, top), f32x4.pmin(middle, bottom));
      lightest = f32x4.pmax(f32x4.pmax(lightest, top), f32x4.pmax(middle, bottom));
    }
    const range = f32x4.sub(lightest, darkest);
    const isOnPaper = v128.or(f32x4.lt(darkest, f32x4.splat(PURE_BLACK)), f32x4.gt(lightest, f32x4.splat(PURE_WHITE)));
    const isEdge = f32x4.gt(range, v128.bitselect(f32x4.splat(inkRange), f32x4.splat(edgeRange), isOnPaper));
    const calmer = v128.bitselect(
      i32x4.splat(SMOOTH),
      i32x4.splat(TEXTURED),
      f32x4.lt(range, f32x4.splat(smoothRange)),
    );
    const region = v128.bitselect(i32x4.splat(EDGE), calmer, isEdge);
    v128.store32_lane(regionRow(y) + x, i8x16.swizzle(region, i32x4.splat(0x0c080400)), 0);
  }
}

/** Beside pure black or white, an edge needs only `inkRange`. */
export function mapRegions(smoothRange: f32, edgeRange: f32, inkRange: f32): void {
  for (let y = 0; y < rows; y++) measureRow(y);
  for (let y = 0; y < rows; y++) mapRow(y, smoothRange, edgeRange, inkRange);
}
