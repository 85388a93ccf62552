import { CHARACTERS, LOOKALIKES, MARKS_ABOVE, MARKS_BELOW } from './font.js';

/** The font's lit pixels, from the left edge and from the top of a capital. An accent may stand above row 0. */
export interface Glyph {
  readonly width: number;
  readonly ink: readonly (readonly [x: number, y: number])[];
}

export const CAPITAL_HEIGHT = 7;
export const SPACE: Glyph = { width: 2, ink: [] };
const STAND_IN = '□';
const EMOJI = /[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}]|\u20e3/u;
const DOTLESS: Readonly<Record<string, string>> = { i: 'ı', j: 'ȷ' };

function glyphOf(drawing: string): Glyph {
  const rows = drawing.split(' ');
  const ink = rows.flatMap((row, y) => [...row].flatMap((pixel, x) => (pixel === '#' ? [[x, y] as const] : [])));
  return { width: rows[0].length, ink };
}

export function movedInk({ ink }: Glyph, right: number, down: number): Glyph['ink'] {
  return ink.map(([x, y]) => [x + right, y + down]);
}

function withMark(letter: Glyph, character: string): Glyph {
  const mark = glyphOf(MARKS_ABOVE[character] ?? MARKS_BELOW[character]);
  const rowsOf = ({ ink }: Glyph): number[] => ink.map(([, y]) => y);
  const down =
    character in MARKS_ABOVE
      ? Math.min(...rowsOf(letter)) - Math.max(...rowsOf(mark)) - 2
      : Math.max(...rowsOf(letter)) + 1;
  const width = Math.max(letter.width, mark.width);
  return {
    width,
    ink: [...movedInk(letter, (width - letter.width) >> 1, 0), ...movedInk(mark, (width - mark.width + 1) >> 1, down)],
  };
}

/** A letter and its accents. More than two would only make a tower. */
function accented(character: string): Glyph | undefined {
  const [base, ...marks] = character.normalize('NFD');
  const isDrawable = marks.length <= 2 && marks.every((mark) => mark in MARKS_ABOVE || mark in MARKS_BELOW);
  const drawn = LOOKALIKES[base] ?? base;
  const plain = (marks.some((mark) => mark in MARKS_ABOVE) && DOTLESS[drawn]) || drawn;
  return isDrawable && plain in CHARACTERS ? marks.reduce(withMark, glyphOf(CHARACTERS[plain])) : undefined;
}

function charactersOf(text: string): string[] {
  return text.match(/\P{Mark}\p{Mark}*|\p{Mark}+/gu) ?? [];
}

/** A character that the font lacks is added to `missing`. It is drawn as a box, unless it is an emoji, which words can do without. */
export function glyphsOf(word: string, missing: Set<string>): Glyph[] {
  return charactersOf(word).flatMap((character) => {
    const glyph = accented(character);
    if (glyph) return glyph;
    // An ellipsis, a ligature or a full-width letter can be spelt with plain characters.
    const parts = charactersOf(character.normalize('NFKD')).map((part) => (part === ' ' ? SPACE : accented(part)));
    if (parts.every((part) => part !== undefined)) return parts;
    missing.add(character);
    return EMOJI.test(character) ? [] : glyphOf(CHARACTERS[STAND_IN]);
  });
}
