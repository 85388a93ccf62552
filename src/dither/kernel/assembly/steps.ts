// What the trellis is asked for at each step of a row.
import { tristimulus } from './colour';
import { BITS_PER_BYTE, isMonochrome, MAX_DOTS, reserve } from './layout';
import { Shaping } from './shaping';
import { lag, TABLE_WHITE } from './tables';
import { addProduct, firstLane } from './vectors';

/** A path's error is `target - shown + along * lastError`, in the tables' units. */
@unmanaged
export class Step {
  target: v128;
  along: v128;
  /** The cost is the squared length of `weight * error + coupling * lumaError`, plus the penalty times the last weight. */
  weight: v128;
  coupling: v128;
}

const STEP_BYTES = <i32>offsetof<Step>();
const ALL_STEP_BYTES = (MAX_DOTS + BITS_PER_BYTE) * STEP_BYTES;
const steps = reserve(ALL_STEP_BYTES);

export function stepAt(position: i32): Step {
  return changetype<Step>(steps + position * STEP_BYTES);
}

/** Steps that score no sample cost nothing. */
export function clearSteps(): void {
  memory.fill(steps, 0, ALL_STEP_BYTES);
}

/** Weighs the error of sample `x` by the slope of a CIELAB-like space at `colour`: the eye sees more in the dark. */
export function setStep(x: i32, target: v128, colour: v128, shaping: Shaping): Step {
  const light = f32x4.pmax(isMonochrome ? firstLane(colour) : tristimulus(colour), f32x4.splat(0));
  const slope = f32x4.div(f32x4.splat(1 / TABLE_WHITE), f32x4.sqrt(f32x4.add(light, shaping.flare)));
  const coupling = f32x4.mul(f32x4.mul(shaping.weight, shaping.coupling), f32x4(0, 1, -1, 0));
  const step = stepAt(x + lag);
  // The tiny offset keeps errors from decaying into denormal numbers, which some processors handle very slowly.
  step.target = addProduct(f32x4.splat(1), target, f32x4.splat(TABLE_WHITE));
  step.along = x > 0 ? shaping.along : f32x4.splat(0);
  const lumaSlope = firstLane(slope);
  const penaltySlope = f32x4.mul(f32x4.mul(lumaSlope, f32x4.splat(TABLE_WHITE)), lumaSlope);
  step.weight = f32x4.mul(shaping.weight, v128.shuffle<f32>(slope, penaltySlope, 0, 1, 2, 7));
  step.coupling = f32x4.mul(coupling, f32x4.sub(slope, lumaSlope));
  return step;
}
