// From the host's picture to the colours that the search wants.
import { colourOfLight, luminance } from './colour';
import { intoGamut } from './gamut';
import { dotsPerSample, isMonochrome, MAX_DOTS, reserve, rows, samples, sourceRow, VECTOR, wantedRow } from './layout';
import { blurLightness, liftedAt } from './lift';
import { lightness, padRow, planeRow } from './planes';
import { regionRow, SOLID } from './regions';
import { saturation } from './settings';
import { pinSolids } from './solids';
import { clamp, mix, scale, setVector, vectorAt } from './vectors';

const liftedRow = reserve(4 * MAX_DOTS + VECTOR);
const ZERO = f32x4.splat(0);
const ONE = f32x4.splat(1);

/** Until `finishPicture`, a sample holds linear RGB; or on a monochrome monitor, the luminance of each of its dots. */
export function loadRow(y: i32): void {
  pinSolids(y, sourceRow);
  const wanted = wantedRow(y);
  const levels = planeRow(lightness, y);
  for (let x = 0; x < samples; x++) {
    const left = vectorAt(sourceRow, x * dotsPerSample);
    const right = vectorAt(sourceRow, (x + 1) * dotsPerSample - 1);
    const light = scale(f32x4.add(left, right), 0.5);
    setVector(wanted, x, isMonochrome ? f32x4(luminance(left), luminance(right), 0, 0) : light);
    store<f32>(levels + 4 * x, sqrt(abs(luminance(light))));
  }
  padRow(levels);
}

/** Gives a colour of luminance `from` the luminance `to`. What would overflow a channel is added as white, to keep the hue. */
function relit(light: v128, from: f32, to: f32): v128 {
  const peak = max(max(f32x4.extract_lane(light, 0), f32x4.extract_lane(light, 1)), f32x4.extract_lane(light, 2));
  if (peak * to <= from) return scale(light, to / (from + 1e-9));
  const reached = from / peak;
  return mix(scale(light, 1 / peak), ONE, (to - reached) / (1.000001 - reached));
}

function liftRow(y: i32): void {
  const wanted = wantedRow(y);
  const levels = planeRow(lightness, y);
  const regions = regionRow(y);
  const chromaGain = isMonochrome ? <f32>1 : saturation;
  for (let x = 0; x < samples; x += 4) v128.store(liftedRow + 4 * x, liftedAt(x, y));
  for (let x = 0; x < samples; x++) {
    if (load<u8>(regions + x) === SOLID) continue;
    // An edge that falls between a sample's two dots is as sharp as it can be.
    if (isMonochrome && abs(f32x4.extract_lane(monochromeColour(vectorAt(wanted, x)), 1)) > 0.45) continue;
    const from = load<f32>(levels + 4 * x);
    const to = load<f32>(liftedRow + 4 * x);
    const light = mix(f32x4.splat(from * from), vectorAt(wanted, x), chromaGain);
    setVector(wanted, x, clamp(relit(light, from * from, to * to), ZERO, ONE));
  }
}

/** A monochrome sample has no hue. Its second lane tells how much brighter its left dot is than the mean. */
function monochromeColour(dots: v128): v128 {
  const left = f32x4.extract_lane(dots, 0);
  const right = f32x4.extract_lane(dots, 1);
  return f32x4((left + right) / 2, (left - right) / 2, 0, 0);
}

export function finishPicture(isLifted: bool, movesIntoGamut: bool): void {
  if (isLifted) blurLightness();
  for (let y = 0; y < rows; y++) {
    if (isLifted) liftRow(y);
    const wanted = wantedRow(y);
    for (let x = 0; x < samples; x++) {
      const light = vectorAt(wanted, x);
      setVector(
        wanted,
        x,
        isMonochrome ? monochromeColour(light) : colourOfLight(movesIntoGamut ? intoGamut(light) : light),
      );
    }
  }
}
