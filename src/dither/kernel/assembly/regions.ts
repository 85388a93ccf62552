// Sorts samples into smooth, textured, edge and ink regions by the range of lightness around them.
import { marksAt, NEAR_FLAT } from './areas';
import { dotsPerSample, MAX_DOTS, MAX_ROWS, reserve, rows, samples, samplesPerPixel } from './layout';
import { inkFloors, lightness, planeRow, ranges } from './planes';

import { edgeOnPaperRange, edgeRange, inkOnFlatRange, inkRange, smoothRange } from './settings';

const TEXTURED = 0;
const SMOOTH = 1;
export const EDGE: u8 = 2;
const INK = 3;
/** It has all the others' bits set, so a sample stays solid when another region is ORed in. */
export const SOLID: u8 = 7;

const PURE_BLACK: f32 = 0.005;
const PURE_WHITE: f32 = 0.998;

const regions = reserve(MAX_ROWS * MAX_DOTS);

export function regionRow(y: i32): usize {
  return regions + y * MAX_DOTS;
}

function mapRow(y: i32): void {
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
    const isOnPaper = v128.or(f32x4.lt(darkest, f32x4.splat(PURE_BLACK)), f32x4.gt(lightest, f32x4.splat(PURE_WHITE)));
    const isInk = f32x4.gt(range, f32x4.splat(marksAt(x * dotsPerSample, y) & NEAR_FLAT ? inkOnFlatRange : inkRange));
    v128.store(planeRow(inkFloors, y) + 4 * x, v128.bitselect(darkest, f32x4.splat(-1), isInk));
    const isEdge = f32x4.gt(range, v128.bitselect(f32x4.splat(edgeOnPaperRange), f32x4.splat(edgeRange), isOnPaper));
    const isSmooth = f32x4.lt(range, f32x4.splat(smoothRange));
    const calmer = v128.bitselect(i32x4.splat(SMOOTH), i32x4.splat(TEXTURED), isSmooth);
    const sharper = v128.bitselect(i32x4.splat(INK), v128.bitselect(i32x4.splat(EDGE), calmer, isEdge), isInk);
    const found = i8x16.swizzle(sharper, i32x4.splat(0x0c080400));
    v128.store32_lane(regionRow(y) + x, v128.or(found, v128.load32_zero(regionRow(y) + x)), 0);
  }
}

export function mapRegions(): void {
  for (let y = 0; y < rows; y++) mapRow(y);
}
