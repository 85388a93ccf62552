// Sorts samples into smooth, textured and edge regions by the range of lightness around them.
import { dotsPerSample, MAX_DOTS, MAX_ROWS, reserve, rows, samples, samplesPerPixel } from './layout';
import { lightness, planeRow, ranges } from './planes';

const TEXTURED = 0;
const SMOOTH = 1;
const EDGE = 2;
export const SOLID: u8 = 3;

const PURE_BLACK: f32 = 0.005;
const PURE_WHITE: f32 = 0.998;

/** What the host found at each probe, one for every four dots of every other row: see prepare/flats.ts. */
export const probes = reserve((MAX_ROWS / 2) * (MAX_DOTS / 4));
export const GRADED = 1;
const NEAR_FLAT = 2;
const regions = reserve(MAX_ROWS * MAX_DOTS);

export function regionRow(y: i32): usize {
  return regions + y * MAX_DOTS;
}

export function probeAt(dot: i32, y: i32): i32 {
  return load<u8>(probes + (y >> 1) * ((samples * dotsPerSample + 3) >> 2) + (dot >> 2));
}

function mapRow(y: i32, smoothRange: f32, edgeRange: f32, inkRange: f32): void {
  const above = planeRow(lightness, y - 1);
  const here = planeRow(lightness, y);
  const below = planeRow(lightness, y + 1);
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
    v128.store(planeRow(ranges, y) + 4 * x, range);
    let isOnPaper = v128.or(f32x4.lt(darkest, f32x4.splat(PURE_BLACK)), f32x4.gt(lightest, f32x4.splat(PURE_WHITE)));
    if (probeAt(x * dotsPerSample, y) & NEAR_FLAT) isOnPaper = i32x4.splat(-1);
    const isEdge = f32x4.gt(range, v128.bitselect(f32x4.splat(inkRange), f32x4.splat(edgeRange), isOnPaper));
    const isSmooth = f32x4.lt(range, f32x4.splat(smoothRange));
    const calmer = v128.bitselect(i32x4.splat(SMOOTH), i32x4.splat(TEXTURED), isSmooth);
    const found = i8x16.swizzle(v128.bitselect(i32x4.splat(EDGE), calmer, isEdge), i32x4.splat(0x0c080400));
    // SOLID has both bits set, so it stays.
    v128.store32_lane(regionRow(y) + x, v128.or(found, v128.load32_zero(regionRow(y) + x)), 0);
  }
}

/** Beside pure black or white, or a flat, an edge needs only `inkRange`. */
export function mapRegions(smoothRange: f32, edgeRange: f32, inkRange: f32): void {
  for (let y = 0; y < rows; y++) mapRow(y, smoothRange, edgeRange, inkRange);
}
