// What the trellis is asked for at each step of a row.
import { tristimulus } from './colour';
import { BITS_PER_BYTE, isMonochrome, MAX_DOTS, reserve, samples, wantedRow } from './layout';
import { lag, TABLE_WHITE } from './palette';
import { shaping } from './shaping';
import { firstLane, mix, scale, vectorAt } from './vectors';

/** A path's error is `target - shown + along1 * lastError + along2 * errorBefore`, in the tables' units. */
@unmanaged
export class Step {
  target: v128;
  along1: v128;
  along2: v128;
  /** The cost is the squared length of `weight * error + coupling * lumaError`. */
  weight: v128;
  coupling: v128;
}

const STEP_BYTES = <i32>offsetof<Step>();
const steps = reserve((MAX_DOTS + BITS_PER_BYTE) * STEP_BYTES);

export function stepAt(position: i32): Step {
  return changetype<Step>(steps + position * STEP_BYTES);
}

export function stepOfSample(x: i32): Step {
  return stepAt(x + lag);
}

/** Steps that score no sample cost nothing. */
export function clearSteps(): void {
  memory.fill(steps, 0, (MAX_DOTS + BITS_PER_BYTE) * STEP_BYTES);
}

export function setTarget(step: Step, colour: v128): void {
  // The speck keeps errors from decaying into denormal numbers, which some processors handle very slowly.
  step.target = f32x4.add(scale(colour, TABLE_WHITE), f32x4.splat(1));
}

/** Weighs each sample's error by the slope of CIELAB at the colour around it: the eye sees more in the dark. */
export function weighRow(y: i32): void {
  const above = wantedRow(y - 1);
  const wanted = wantedRow(y);
  const below = wantedRow(y + 1);
  const weight = scale(shaping.weight, 1 / TABLE_WHITE);
  const coupling = f32x4.mul(weight, f32x4.mul(shaping.coupling, f32x4(0, 1, -1, 0)));
  for (let x = 0; x < samples; x++) {
    const sides = f32x4.add(vectorAt(wanted, max(x - 1, 0)), vectorAt(wanted, min(x + 1, samples - 1)));
    const around = scale(f32x4.add(sides, f32x4.add(vectorAt(above, x), vectorAt(below, x))), 0.25);
    const colour = mix(vectorAt(wanted, x), around, f32x4.extract_lane(shaping.extra, 0));
    const light = f32x4.pmax(isMonochrome ? firstLane(colour) : tristimulus(colour), f32x4.splat(0));
    const slope = f32x4.div(f32x4.splat(1), f32x4.sqrt(f32x4.add(light, shaping.darkness)));
    const step = stepOfSample(x);
    step.weight = f32x4.mul(weight, slope);
    step.coupling = f32x4.mul(coupling, f32x4.sub(slope, firstLane(slope)));
    step.along1 = x > 0 ? shaping.along1 : f32x4.splat(0);
    step.along2 = x > 1 ? shaping.along2 : f32x4.splat(0);
  }
}
