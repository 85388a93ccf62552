import type { Mixture } from './hues.js';

/** Hues between the two palettes alternate them by row. The odd period keeps this out of step with the matrix. */
const PALETTE_THRESHOLDS = [1 / 6, 5 / 6, 1 / 2];
export const PALETTE_PERIOD = PALETTE_THRESHOLDS.length;
/** A share too small to see, which settles ties. */
const TRACE = 1e-3;

/** Bit 7 for a byte of row `y` whose cells want these mixtures. */
export function paletteFor(mixtures: readonly Mixture[], y: number): number {
  const shares = [0, 0];
  for (const { hues } of mixtures) for (const { solid, share } of hues) shares[solid.palette] += share;
  return Number(shares[1] > PALETTE_THRESHOLDS[y % PALETTE_PERIOD] * (shares[0] + shares[1]) + TRACE);
}

/** The share of the cells at this place in the colour cycle to light. In HGR, the palette's own hue stands for both. */
export function coverage({ white, hues }: Mixture, lane: number, palette: number): number {
  let wanted = 0;
  let available = 0;
  let lit = 0;
  for (const { solid, share } of hues) {
    wanted += share;
    if (solid.palette !== palette) continue;
    available += share + TRACE;
    lit += (share + TRACE) * ((solid.bits >> lane) & 1);
  }
  return white + (available > 0 ? (wanted * lit) / available : 0);
}
