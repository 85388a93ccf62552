import type { Video } from '../modes/mode.js';
import { rowDots } from '../screen/dots.js';
import type { Display, RowPainter } from './display.js';

// OpenEmulator's 17-tap low-pass filters (2.0 MHz and 0.6 MHz), from the centre outwards.
const LUMA_TAPS = [0.279408, 0.235926, 0.134616, 0.036655, -0.015383, -0.022104, -0.009993, -0.000718, 0.001297];
const CHROMA_TAPS = [0.130149, 0.123939, 0.106863, 0.083008, 0.057545, 0.035041, 0.018239, 0.007716, 0.002574];
/** The colour carrier turns 90° a dot, starting from this angle. */
const CARRIER_DEGREES = 12;

/** A dot's colour depends on this many dots to each side. */
export const NTSC_REACH = 8;
const HALF_BITS = NTSC_REACH + 1;
const HALF_SIZE = 1 << HALF_BITS;

/** What a lit dot `offset` places to the right adds to the unclipped sRGB (0–1) of the dot at `x`. */
export function ntscContribution(video: Video, x: number, offset: number): [number, number, number] {
  const angle = ((90 * ((x + offset + video.carrierLead) & 3) + CARRIER_DEGREES) * Math.PI) / 180;
  const luma = LUMA_TAPS[Math.abs(offset)];
  const u = 2 * CHROMA_TAPS[Math.abs(offset)] * Math.sin(angle);
  const v = 2 * CHROMA_TAPS[Math.abs(offset)] * Math.cos(angle);
  return [luma + 1.139883 * v, luma - 0.394642 * u - 0.580622 * v, luma + 2.032062 * u];
}

/** The decoder is linear, so two small tables, one for each half of the window, stand in for one huge table. */
function halfWindowTable(video: Video, firstOffset: number, dots: number): Float32Array {
  const table = new Float32Array(4 * HALF_SIZE * 3);
  for (let phase = 0; phase < 4; phase++) {
    for (let dot = 0; dot < dots; dot++) {
      const added = ntscContribution(video, phase, firstOffset + dot);
      for (let bits = 0; bits < HALF_SIZE; bits++) {
        if (!((bits >> dot) & 1)) continue;
        for (let channel = 0; channel < 3; channel++)
          table[(phase * HALF_SIZE + bits) * 3 + channel] += 255 * added[channel];
      }
    }
  }
  return table;
}

function painter(video: Video): RowPainter {
  const left = halfWindowTable(video, -NTSC_REACH, HALF_BITS);
  const right = halfWindowTable(video, 1, NTSC_REACH);
  return (row) => {
    const dots = rowDots(row, video);
    const rgb = new Uint8ClampedArray(dots.length * 3);
    let window = 0;
    for (let x = -NTSC_REACH; x < dots.length; x++) {
      const entering = x + NTSC_REACH < dots.length ? dots[x + NTSC_REACH] : 0;
      window = (window >> 1) | (entering << (2 * NTSC_REACH));
      if (x < 0) continue;
      const leftAt = ((x & 3) * HALF_SIZE + (window & (HALF_SIZE - 1))) * 3;
      const rightAt = ((x & 3) * HALF_SIZE + (window >> HALF_BITS)) * 3;
      for (let channel = 0; channel < 3; channel++)
        rgb[x * 3 + channel] = left[leftAt + channel] + right[rightAt + channel];
    }
    return rgb;
  };
}

/** A composite colour monitor. */
export const ntsc: Display = { painter };
