import { packRow } from '../../apple2/screen/dots.js';
import { PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';

/** One of the six colours of HGR, as the hardware makes it. */
interface Ink {
  /** Whether it lights a pixel in an even column, and in an odd one. */
  readonly bits: readonly [even: number, odd: number];
  /** The bit 7 that it needs, if any. */
  readonly palette?: number;
}

const BLACK_INK: Ink = { bits: [0, 0] };

/** By their lo-res numbers: black, white, green, violet, orange and blue. */
export const INKS: ReadonlyMap<number, Ink> = new Map<number, Ink>([
  [0, BLACK_INK],
  [15, { bits: [1, 1] }],
  [12, { bits: [0, 1], palette: 0 }],
  [3, { bits: [1, 0], palette: 0 }],
  [9, { bits: [0, 1], palette: 1 }],
  [6, { bits: [1, 0], palette: 1 }],
]);

/**
 * A colour lights only every other column, so a lone pixel of it in the wrong one would vanish. On black it moves one
 * place instead. Between lit pixels it stays dark: that is how some tools draw a gap in white.
 */
function moveStranded(drawn: readonly Ink[], opacityAt: (x: number) => number): Ink[] {
  const inks = [...drawn];
  const isLit = (x: number): boolean => inks[x]?.bits[x & 1] === 1;
  for (let x = 0; x < drawn.length; x++) {
    const ink = drawn[x];
    if (ink.palette === undefined || isLit(x) || inks[x - 1] === ink || inks[x + 1] === ink) continue;
    const to = [x + 1, x - 1].find((to) => inks[to] === BLACK_INK && opacityAt(to) > 0 && !isLit(2 * to - x));
    if (to !== undefined) inks[to] = ink;
  }
  return inks;
}

/** The bytes for one row of colour numbers, and the columns of those whose lit pixels need both palettes. */
export function encodeInks(
  numbers: Uint8Array,
  opacityAt: (x: number) => number,
): { row: Uint8Array; clashes: number[] } {
  const inks = moveStranded(
    [...numbers].map((number) => INKS.get(number) ?? BLACK_INK),
    opacityAt,
  );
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
