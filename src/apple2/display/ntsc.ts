import type { Video } from '../modes/mode.js';
import { rowDots } from '../screen/dots.js';
import { type FilterTap, patternColours } from './composite.js';
import type { Display, RowPainter } from './display.js';

// OpenEmulator's 17-tap low-pass filters (2.0 MHz and 0.6 MHz), from the centre outwards.
const LUMA = [0.279408, 0.235926, 0.134616, 0.036655, -0.015383, -0.022104, -0.009993, -0.000718, 0.001297];
const CHROMA = [0.130149, 0.123939, 0.106863, 0.083008, 0.057545, 0.035041, 0.018239, 0.007716, 0.002574];
const TAPS = LUMA.map((luma, distance): FilterTap => [luma, CHROMA[distance], 0]);
const REACH = TAPS.length - 1;

/** The decoder is linear, so two small tables, one for each half of the window, stand in for one huge table. */
function painter(video: Video): RowPainter {
  const left = patternColours(TAPS.toReversed(), -REACH, video);
  const right = patternColours(TAPS.slice(1), 1, video);
  return (line) => {
    const dots = rowDots(line, video);
    const rgb = new Uint8ClampedArray(dots.length * 3);
    let window = 0;
    for (let x = -REACH; x < dots.length; x++) {
      window = (window >> 1) | (x + REACH < dots.length ? dots[x + REACH] << (2 * REACH) : 0);
      if (x < 0) continue;
      const leftAt = 3 * (((x & 3) << (REACH + 1)) | (window & ((2 << REACH) - 1)));
      const rightAt = 3 * (((x & 3) << REACH) | (window >> (REACH + 1)));
      rgb[3 * x] = left[leftAt] + right[rightAt];
      rgb[3 * x + 1] = left[leftAt + 1] + right[rightAt + 1];
      rgb[3 * x + 2] = left[leftAt + 2] + right[rightAt + 2];
    }
    return rgb;
  };
}

export const ntsc: Display = {
  summary: 'A composite colour monitor, as OpenEmulator draws it',
  kind: 'composite',
  painter,
};
