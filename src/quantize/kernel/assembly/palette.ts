// The one palette that is being fitted or dithered with.
import { gridLab, vectorAt } from './colour';

export const ENTRIES = 16;

export const colours = new StaticArray<u16>(ENTRIES);
/** The entries' lightness, then their red–green, then their yellow–blue, so that four are measured at once. */
const planes = memory.data(3 * 4 * ENTRIES, 16);

export function setEntry(entry: i32, colour: i32): void {
  const lab = vectorAt(gridLab, colour);
  const at = planes + 4 * entry;
  colours[entry] = <u16>colour;
  store<f32>(at, f32x4.extract_lane(lab, 0));
  store<f32>(at, f32x4.extract_lane(lab, 1), 4 * ENTRIES);
  store<f32>(at, f32x4.extract_lane(lab, 2), 8 * ENTRIES);
}

/** Takes up what the caller wrote in `colours`. */
export function readPalette(): void {
  for (let entry = 0; entry < ENTRIES; entry++) setEntry(entry, colours[entry]);
}

/** The entry that has this colour, or -1. */
export function entryOf(colour: i32): i32 {
  const wanted = i16x8.splat(<i16>colour);
  const at = changetype<usize>(colours);
  const matches =
    i16x8.bitmask(i16x8.eq(v128.load(at), wanted)) | (i16x8.bitmask(i16x8.eq(v128.load(at, 16), wanted)) << 8);
  return matches ? ctz(matches) : -1;
}

/** The squared distances to four entries, each with its entry's number in its lowest bits. */
function distances(group: i32, light: v128, red: v128, yellow: v128): v128 {
  const one = f32x4.sub(vectorAt(planes, group), light);
  const two = f32x4.sub(vectorAt(planes, group + 4), red);
  const three = f32x4.sub(vectorAt(planes, group + 8), yellow);
  const sums = f32x4.add(f32x4.add(f32x4.mul(one, one), f32x4.mul(two, two)), f32x4.mul(three, three));
  return v128.or(v128.and(sums, i32x4.splat(-ENTRIES)), i32x4.add(i32x4(0, 1, 2, 3), i32x4.splat(4 * group)));
}

export function nearestEntry(lab: v128): i32 {
  const light = v128.shuffle<f32>(lab, lab, 0, 0, 0, 0);
  const red = v128.shuffle<f32>(lab, lab, 1, 1, 1, 1);
  const yellow = v128.shuffle<f32>(lab, lab, 2, 2, 2, 2);
  // Floats that are not negative sort as their bits do.
  let least = i32x4.min_s(
    i32x4.min_s(distances(0, light, red, yellow), distances(1, light, red, yellow)),
    i32x4.min_s(distances(2, light, red, yellow), distances(3, light, red, yellow)),
  );
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2));
  return i32x4.extract_lane(least, 0) & (ENTRIES - 1);
}
