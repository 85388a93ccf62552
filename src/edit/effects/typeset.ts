import { CAPITAL_HEIGHT, type Glyph, glyphsOf, movedInk, SPACE } from './glyphs.js';

/** Lines of text in the font's own pixels. Each has the same height, and its ink is counted from its top left corner. */
export interface Typeset {
  readonly lines: readonly Glyph[];
  readonly lineHeight: number;
  /** How many lines come before the first line break, or if there is none, the first half of them. */
  readonly opening: number;
  /** The characters that the font lacks. */
  readonly missing: readonly string[];
}

const LETTER_GAP = 1;

function widthOf(glyphs: readonly Glyph[]): number {
  return glyphs.reduce((sum, { width }) => sum + width + LETTER_GAP, -LETTER_GAP);
}

/** A word that is wider than a line is broken where the line ends. */
function wrap(words: readonly Glyph[][], width: number): Glyph[][] {
  const lines: Glyph[][] = [];
  const line: Glyph[] = [];
  for (const word of words) {
    if (line.length > 0 && widthOf([...line, SPACE, ...word]) > width) lines.push(line.splice(0));
    if (line.length > 0) line.push(SPACE);
    for (const glyph of word) {
      if (widthOf([...line, glyph]) > width) lines.push(line.splice(0));
      line.push(glyph);
    }
  }
  return [...lines, line];
}

/** Narrows the lines for as long as that adds none, so that no word is left alone on the last. */
function wrapEvenly(words: readonly Glyph[][], width: number): Glyph[][] {
  const count = wrap(words, width).length;
  let narrowest = Math.min(width, Math.max(...words.map(widthOf), 0));
  for (let enough = width; narrowest < enough; ) {
    const middle = (narrowest + enough) >> 1;
    if (wrap(words, middle).length > count) narrowest = middle + 1;
    else enough = middle;
  }
  return wrap(words, narrowest);
}

function joined(glyphs: readonly Glyph[], down: number): Glyph {
  const leftOf = (index: number): number => widthOf(glyphs.slice(0, index)) + LETTER_GAP;
  return { width: widthOf(glyphs), ink: glyphs.flatMap((glyph, index) => movedInk(glyph, leftOf(index), down)) };
}

export function typeset(text: string, width: number): Typeset {
  const missing = new Set<string>();
  const paragraphs = text.replace(/\p{Default_Ignorable_Code_Point}/gu, '').split(/\r\n?|[\n\u2028\u2029]/);
  const wrapped = paragraphs.map((paragraph) => {
    // A no-break space stays inside its word.
    const words = paragraph.match(/[\S\u00a0\u202f]+/g) ?? [];
    return wrapEvenly(
      words.map((word) => glyphsOf(word, missing)).filter((glyphs) => glyphs.length > 0),
      width,
    );
  });
  const lines = wrapped.flat();
  const rows = new Set(lines.flat().flatMap(({ ink }) => ink.map(([, y]) => y)));
  const [top, bottom] = [Math.min(0, ...rows), Math.max(CAPITAL_HEIGHT - 1, ...rows)];
  return {
    lines: lines.map((line) => joined(line, -top)),
    lineHeight: bottom - top + 1,
    opening: wrapped.length > 1 ? wrapped[0].length : Math.ceil(lines.length / 2),
    missing: [...missing],
  };
}
