import { colourOfLight, luminance } from './colour';
import { intoGamut } from './gamut';
import { dotsPerSample, isMonochrome, MAX_DOTS, reserve, samples, VECTOR, wantedRow } from './layout';
import { pinSolids } from './solids';
import { scale, setVector, vectorAt } from './vectors';

/** The host puts one row of the picture here: linear RGBA for each dot. */
export const sourceRow = reserve(MAX_DOTS * VECTOR);

/** A monochrome sample has no hue. Its second lane tells how much brighter its left dot is than the mean. */
function monochromeSample(left: f32, right: f32): v128 {
  return f32x4((left + right) / 2, (left - right) / 2, 0, 0);
}

export function loadRow(y: i32): void {
  pinSolids(y, sourceRow);
  const wanted = wantedRow(y);
  for (let x = 0; x < samples; x++) {
    const left = vectorAt(sourceRow, x * dotsPerSample);
    const right = vectorAt(sourceRow, (x + 1) * dotsPerSample - 1);
    if (isMonochrome) setVector(wanted, x, monochromeSample(luminance(left), luminance(right)));
    else setVector(wanted, x, colourOfLight(intoGamut(scale(f32x4.add(left, right), 0.5))));
  }
}
