import { reserve } from './layout';

/** How error is weighed and passed on, with a lane for each channel. The host's `Shaping` says what each means. */
@unmanaged
export class Shaping {
  weight: v128;
  darkness: v128;
  coupling: v128;
  along1: v128;
  along2: v128;
  below: v128;
  belowSide: v128;
  belowFar: v128;
  twoBelow: v128;
  twoBelowSide: v128;
  limit: v128;
  extra: v128;
}

export const shaping = changetype<Shaping>(reserve(offsetof<Shaping>()));
