import { packRow } from '../screen/bits.js';
import { PIXELS_PER_BYTE } from '../screen/memory.js';
import { BLACK, type Ink } from './inks.js';

/**
 * A colour lights only every other column, so a lone pixel of it in the wrong one would vanish. On black it moves one
 * place instead. Between lit pixels it stays dark: that is how some tools draw a gap in white.
 */
function moveStranded(drawn: readonly Ink[], opacityAt: (x: number) => number): Ink[] {
  const inks = [...drawn];
  const isLit = (x: number): boolean => inks[x]?.bits[x & 1] === 1;
  for (const [x, ink] of drawn.entries()) {
    if (ink.palette === undefined || isLit(x) || inks[x - 1] === ink || inks[x + 1] === ink) continue;
    const to = [x + 1, x - 1].find((to) => inks[to] === BLACK && opacityAt(to) > 0 && !isLit(2 * to - x));
    if (to !== undefined) inks[to] = ink;
  }
  return inks;
}

/** The bytes for one row of inks, and the columns of those whose lit pixels need both palettes. */
export function encodeRow(
  drawn: readonly Ink[],
  opacityAt: (x: number) => number,
): { row: Uint8Array; clashes: number[] } {
  const inks = moveStranded(drawn, opacityAt);
  const clashes: number[] = [];
  const paletteOf = (column: number): number => {
    const lit = [0, 0];
    const dark = [0, 0];
    for (let x = column * PIXELS_PER_BYTE; x < (column + 1) * PIXELS_PER_BYTE; x++) {
      const { bits, palette } = inks[x];
      if (palette !== undefined) (bits[x & 1] ? lit : dark)[palette]++;
    }
    if (lit[0] > 0 && lit[1] > 0) clashes.push(column);
    // A dark pixel only borrows its neighbours' colour, so it has a say only in a tie.
    return Number((lit[1] - lit[0] || dark[1] - dark[0]) > 0);
  };
  return { row: packRow(inks.length / PIXELS_PER_BYTE, (x) => inks[x].bits[x & 1], paletteOf), clashes };
}
