import type { Rgb } from '../../basics/picture.js';
import { LORES } from '../modes/lores.js';
import type { Video } from '../modes/mode.js';
import { colourOfTap } from './composite.js';
import type { Display, RowPainter } from './display.js';
import { groupPainter, pixelPainter, WHITE_NUMBER } from './painters.js';
import { numberedColours, type PaletteChoice } from './palettes.js';

/** The sixteen colours by their lo-res numbers: the palette's where it has one, else the mean of a composite fill. */
function cardColours(palette: PaletteChoice): Rgb[] {
  const colours = Array.from({ length: 16 }, (_, number): Rgb => {
    const lit = [0, 1, 2, 3].filter((x) => (number >> x) & 1).map((x) => colourOfTap([0.25, 0.25, 0], x, LORES));
    const sum = (channel: number): number => lit.reduce((total, colour) => total + colour[channel], 0);
    const level = (channel: number): number => Math.max(0, Math.min(255, Math.round(sum(channel))));
    return [level(0), level(1), level(2)];
  });
  // The two greys are a step apart, so that a picture drawn in these colours can be read back bit for bit.
  [colours[5], colours[10]] = [
    [128, 128, 127],
    [127, 128, 127],
  ];
  for (const [number, colour] of numberedColours(palette)) colours[number] = colour;
  return colours;
}

function painter(video: Video, palette: PaletteChoice): RowPainter {
  const colours = cardColours(palette);
  if (!video.hasDelay) return groupPainter(colours, video.hasBlocks ? video.dotsPerByte : 4, video);
  // A dark pixel between two lit ones of one colour takes that colour. Between two whites it stays black.
  return pixelPainter(colours, (left, right) => (left === right && left !== WHITE_NUMBER ? left : 0));
}

export const rgb: Display = { summary: 'An RGB card: crisp pixels in flat colours', kind: 'digital', painter };
