import { reserve } from './layout';

/** How error is weighed and taken in, with a lane for each channel. The host's `Shaping` says what each field means. */
@unmanaged
export class Shaping {
  weight: v128;
  darkness: v128;
  coupling: v128;
  along: v128;
  intake: v128;
  limit: v128;
  foresight: v128;
  sharpening: v128;
  jitter: v128;
  lead: v128;
  zeal: v128;
}

const SHAPING_BYTES = <i32>offsetof<Shaping>();

/** One for each kind of region. */
export const shapings = reserve(8 * SHAPING_BYTES);

export function shapingOf(region: i32): Shaping {
  return changetype<Shaping>(shapings + region * SHAPING_BYTES);
}
