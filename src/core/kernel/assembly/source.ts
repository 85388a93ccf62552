import { colourOfLight } from './colour';
import { dotsPerSample, isMonochrome, MAX_DOTS, reserve, samples, VECTOR, wantedRow } from './layout';
import { pinSolids } from './solids';
import { scale, setVector, vectorAt } from './vectors';

/** The host puts one row of the picture here: linear RGBA for each dot. */
export const sourceRow = reserve(MAX_DOTS * VECTOR);

/** A monochrome sample has no hue. Its second lane tells how much brighter its left dot is than the mean. */
function monochromeSample(left: v128, right: v128): v128 {
  const leftLuma = f32x4.extract_lane(colourOfLight(left), 0);
  const rightLuma = f32x4.extract_lane(colourOfLight(right), 0);
  return f32x4((leftLuma + rightLuma) / 2, (leftLuma - rightLuma) / 2, 0, 0);
}

export function loadRow(y: i32): void {
  pinSolids(y, sourceRow);
  const wanted = wantedRow(y);
  for (let x = 0; x < samples; x++) {
    const left = vectorAt(sourceRow, x * dotsPerSample);
    const right = vectorAt(sourceRow, (x + 1) * dotsPerSample - 1);
    if (isMonochrome) setVector(wanted, x, monochromeSample(left, right));
    else setVector(wanted, x, colourOfLight(scale(f32x4.add(left, right), 0.5)));
  }
}
