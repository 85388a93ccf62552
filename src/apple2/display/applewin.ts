// AppleWin's "Color TV" with its scan lines off, as a least-squares fit to the pixels that it draws.
import type { Video } from '../modes/mode.js';
import { colourOfTap, type FilterTap, patternColours } from './composite.js';
import type { Display, RowPainter } from './display.js';
import { windowPainter } from './painters.js';

const FIRST = -9;
/** For the dots from nine before to two after. The filters see only the past, so they lean to one side. */
const TAPS: readonly FilterTap[] = [
  [-0.0056, 0.0336, 0.0098],
  [-0.023, 0.0386, 0.0104],
  [0.0087, 0.0494, 0.0125],
  [0.0468, 0.0545, 0.0121],
  [-0.0083, 0.0689, 0.0147],
  [-0.0997, 0.0711, 0.0116],
  [-0.0441, 0.0878, 0.0153],
  [0.1338, 0.0797, 0.0065],
  [0.2609, 0.0933, 0.0129],
  [0.362, 0.0618, -0.0058],
  [0.3012, 0.0589, 0.0128],
  [0.0267, 0.0043, -0.0048],
];
/** Its filters never start from rest, which adds one of these, by how many dots ago the last lit one was. */
const RESIDUES: readonly FilterTap[] = [
  [0.0267, -0.0043, 0.0048],
  [0.0064, -0.0189, -0.0277],
  [0.0194, -0.047, 0.0061],
  [0.0093, -0.0218, 0.0297],
];
/** The table's bytes for each value of the newest four dots. */
const BLOCK = 3 << (TAPS.length - 4);

function painter(video: Video): RowPainter {
  const sums = patternColours(TAPS, FIRST, video);
  const table = new Uint8ClampedArray(sums.length);
  for (let block = 0; block * BLOCK < table.length; block++) {
    const [phase, newest, start] = [block >> 4, block & 15, block * BLOCK];
    // Four dark dots are plain black and four lit ones plain white, whatever came before.
    if (newest === 0 || newest === 15) {
      table.fill(17 * newest, start, start + BLOCK);
      continue;
    }
    const residue = colourOfTap(RESIDUES[Math.clz32(newest) - 28], phase, video);
    for (let at = start; at < start + BLOCK; at++) table[at] = sums[at] + residue[at % 3];
  }
  return windowPainter(table, TAPS.length, FIRST + TAPS.length - 1, video);
}

export const applewin: Display = { summary: "AppleWin's Color TV", kind: 'television', lag: 1, painter };
