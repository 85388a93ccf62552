import type { Rgb } from '../../basics/picture.js';

export type Palette = Readonly<Record<'green' | 'violet' | 'orange' | 'blue', Rgb>>;

/** The colours that artists' tools use for HGR. */
export const PALETTES = {
  applewin: { green: [56, 203, 0], violet: [199, 52, 255], orange: [242, 94, 0], blue: [13, 161, 255] },
  ciderpress: { green: [17, 221, 0], violet: [221, 34, 221], orange: [255, 102, 0], blue: [34, 34, 255] },
  'virtual-ii': { green: [0, 222, 0], violet: [230, 73, 228], orange: [255, 124, 0], blue: [47, 69, 255] },
  tohgr: { green: [67, 200, 0], violet: [188, 55, 255], orange: [249, 86, 29], blue: [7, 168, 225] },
  munafo: { green: [20, 245, 60], violet: [255, 68, 253], orange: [255, 106, 60], blue: [20, 207, 253] },
} as const satisfies Record<string, Palette>;

export type PaletteName = keyof typeof PALETTES;

/** Colours of the user's own, as `#rrggbb` joined by commas. It is text so that, like a name, it can key a table. */
export type OwnPalette = `#${string}`;
export type PaletteChoice = PaletteName | OwnPalette;

/** The lo-res numbers of hi-res's colours, in the order of HCOLOR: black, green, violet, white, orange and blue. */
export const HGR_NUMBERS = [0, 12, 3, 15, 9, 6] as const;
export const LORES_COLOURS = 16;

export function isOwnPalette(palette: PaletteChoice): palette is OwnPalette {
  return palette.startsWith('#');
}

/** The colours that a palette gives, by their lo-res numbers. */
export function numberedColours(palette: PaletteChoice): [number: number, colour: Rgb][] {
  if (!isOwnPalette(palette)) {
    const { green, violet, orange, blue } = PALETTES[palette];
    const colours: Rgb[] = [[0, 0, 0], green, violet, [255, 255, 255], orange, blue];
    return colours.map((colour, index) => [HGR_NUMBERS[index], colour]);
  }
  return palette.split(',').map((text, index, { length }) => {
    const byte = (at: number): number => Number.parseInt(text.slice(at, at + 2), 16);
    return [length === LORES_COLOURS ? index : HGR_NUMBERS[index], [byte(1), byte(3), byte(5)]];
  });
}
