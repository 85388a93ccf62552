import { DISPLAYS, type DisplayName, painterFor } from '../../apple2/display/displays.js';
import { PALETTES, type PaletteChoice, type PaletteName } from '../../apple2/display/palettes.js';
import { DHGR } from '../../apple2/modes/dhgr.js';
import type { Video } from '../../apple2/modes/mode.js';
import { packRow } from '../../apple2/screen/dots.js';
import { memoize } from '../../basics/memoize.js';
import type { Rgb } from '../../basics/picture.js';

/** The Apple II's sixteen colours as some tool or display draws them, by their lo-res numbers. */
export type Swatches = readonly Rgb[];

/** Those of CiderPress and the IIGS, of newer and older AppleWin, of tohgr, and of Wikipedia. */
const TOOL_SWATCHES = [
  '000000 dd0033 000099 dd22dd 007722 555555 2222ff 66aaff 885500 ff6600 aaaaaa ff9988 11dd00 ffff00 44ff99 ffffff',
  '000000 9d0966 2a2ae5 c734ff 00761a 808080 0da1ff aaaaff 555500 f25e00 c0c0c0 ff89e5 38cb00 d5d51a 62f699 ffffff',
  '000000 d00030 000080 ff00ff 008000 808080 0000ff 60a0ff 805000 ff8000 c0c0c0 ff9080 00ff00 ffff00 40ff90 ffffff',
  '000000 940c7d 2036d4 bc37ff 336f00 7e7e7e 07a8e1 9eacff 634d00 f9561d 7e7e7e ff81ec 43c800 ddce17 5df885 ffffff',
  '000000 722640 40337f e434fe 0e5940 808080 1b9afe bfb3ff 404c00 e46501 808080 f1a6bf 1bcb01 bfcc80 8dd9bf ffffff',
];

function unpackColour(colour: number): Rgb {
  return [colour >> 16, (colour >> 8) & 255, colour & 255];
}

/** Whether a solid fill of the colour with this number lights dot `x`. */
export function litBy(number: number, x: number, { carrierLead }: Video): number {
  return (number >> ((x + carrierLead) & 3)) & 1;
}

export function colourDisplays(): DisplayName[] {
  return (Object.keys(DISPLAYS) as DisplayName[]).filter((name) => DISPLAYS[name].phosphor === undefined);
}

/** What a display makes of each solid fill, over four dots far from its ends. */
function swatchesOf(display: DisplayName, palette: PaletteChoice): Swatches {
  const paint = painterFor({ video: DHGR, display, palette });
  return Array.from({ length: 16 }, (_, number): Rgb => {
    const rgb = paint(packRow(4, (x) => litBy(number, x, DHGR))).subarray(3 * 12);
    const mean = (at: number): number => (rgb[at] + rgb[at + 3] + rgb[at + 6] + rgb[at + 9]) / 4;
    return [mean(0), mean(1), mean(2)];
  });
}

/** Every set that art may be drawn in, with the preferred palette's first. */
export const knownSwatches: (preferred: PaletteChoice) => Swatches[] = memoize(
  (preferred) => preferred,
  (preferred) => [
    ...[preferred, ...(Object.keys(PALETTES) as PaletteName[])].map((palette) => swatchesOf('rgb', palette)),
    ...TOOL_SWATCHES.map((set) => set.split(' ').map((hex) => unpackColour(Number.parseInt(hex, 16)))),
    ...colourDisplays().map((display) => swatchesOf(display, preferred)),
  ],
);
