// The colour monitor of MAME 0.251.

import type { Rgb } from '../../basics/picture.js';
import type { Video } from '../modes/mode.js';
import type { Display, RowPainter } from './display.js';
import { groupPainter, pixelPainter, windowPainter } from './painters.js';

const COLOURS = [
  0x000000, 0xa70b40, 0x401cf7, 0xe628ff, 0x007440, 0x808080, 0x1990ff, 0xbf9cff, 0x406300, 0xe66f00, 0x808080,
  0xff8bbf, 0x19d700, 0xbfe308, 0x58f4bf, 0xffffff,
].map((colour): Rgb => [colour >> 16, (colour >> 8) & 255, colour & 255]);

/** In DHGR each dot has the colour of the four from one before it. */
function slidingPainter(video: Video): RowPainter {
  const table = new Uint8ClampedArray(4 * 16 * 3);
  for (let at = 0; at < 4 * 16; at++) {
    const turn = ((at >> 4) - 1 + video.carrierLead) & 3;
    table.set(COLOURS[(((at & 15) * 0x11) >> (4 - turn)) & 15], 3 * at);
  }
  return windowPainter(table, 4, 2, video);
}

function painter(video: Video): RowPainter {
  if (video.hasBlocks) return groupPainter(COLOURS, video.dotsPerByte, video);
  return video.hasDelay ? pixelPainter(COLOURS, (_left, _right, hue) => hue) : slidingPainter(video);
}

export const mame: Display = { summary: "MAME's colour monitor", kind: 'digital', painter };
