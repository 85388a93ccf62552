import { reserve } from './layout';

/** How error is weighed and received, with a lane for each channel. The host's `Shaping` says what each field means. */
@unmanaged
export class Shaping {
  weight: v128;
  flare: v128;
  coupling: v128;
  along: v128;
  errorGain: v128;
  limit: v128;
  lookahead: v128;
  sharpening: v128;
  jitter: v128;
  lead: v128;
  errorBoost: v128;
}

// The host finds each field by its name, so their order does not matter.
export const SHAPING_BYTES = <i32>offsetof<Shaping>();
export const weightAt = offsetof<Shaping>('weight');
export const flareAt = offsetof<Shaping>('flare');
export const couplingAt = offsetof<Shaping>('coupling');
export const alongAt = offsetof<Shaping>('along');
export const errorGainAt = offsetof<Shaping>('errorGain');
export const limitAt = offsetof<Shaping>('limit');
export const lookaheadAt = offsetof<Shaping>('lookahead');
export const sharpeningAt = offsetof<Shaping>('sharpening');
export const jitterAt = offsetof<Shaping>('jitter');
export const leadAt = offsetof<Shaping>('lead');
export const errorBoostAt = offsetof<Shaping>('errorBoost');

/** One for each kind of region. */
export const shapings = reserve(8 * SHAPING_BYTES);

export function shapingOf(region: i32): Shaping {
  return changetype<Shaping>(shapings + region * SHAPING_BYTES);
}
