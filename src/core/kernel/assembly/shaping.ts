import { reserve } from './layout';

/** How error is weighed and passed on, with a lane for each channel. The host's `Shaping` says what each field means. */
@unmanaged
export class Shaping {
  weight: v128;
  darkness: v128;
  coupling: v128;
  along: v128;
  below: v128;
  belowNear: v128;
  belowFar: v128;
  twoBelow: v128;
  twoBelowNear: v128;
  twoBelowFar: v128;
  limit: v128;
  foresight: v128;
  sharpening: v128;
  jitter: v128;
}

export const TEXTURED: u8 = 0;
export const SMOOTH: u8 = 1;
export const EDGE: u8 = 2;
const SHAPING_BYTES = <i32>offsetof<Shaping>();

/** One for each kind of region. */
export const shapings = reserve(3 * SHAPING_BYTES);

export function shapingOf(region: i32): Shaping {
  return changetype<Shaping>(shapings + region * SHAPING_BYTES);
}
