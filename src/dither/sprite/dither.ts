import { packRow } from '../../apple2/screen/dots.js';
import { COLUMNS, PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import type { Picture } from '../../basics/picture.js';
import type { Algorithm, Dithered, DitherTask } from '../algorithm.js';
import { coversPixel, placeOnCanvas } from './canvas.js';

/** Bytes on each side of a sprite: further than any search looks, and even, so that colours keep their columns. */
const MARGIN = 2;

function isTile(picture: Picture): boolean {
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; 2 * x < picture.width; x++) if (!coversPixel(picture, x, y)) return false;
  }
  return true;
}

/** A canvas `width` dots wide, with the tile `left` pixels from its edge and mirror images of it on both sides. */
function amongMirrors(tile: Picture, left: number, width: number): Picture {
  const rgba = new Float32Array(4 * width * tile.height);
  const period = 2 * tile.width;
  for (let dot = 0; dot < width; dot++) {
    const turn = (((dot - 2 * left) % period) + period) % period;
    const from = Math.min(turn, period - 1 - turn);
    for (let y = 0; y < tile.height; y++) {
      for (let channel = 0; channel < 4; channel++)
        rgba[4 * (y * width + dot) + channel] = tile.rgba[4 * (y * tile.width + from) + channel];
    }
  }
  return { width, height: tile.height, rgba };
}

/**
 * Gives whole rows of a screen that shows only the picture, `left` pixels from its edge, but searches only the bytes near
 * it. A picture with no transparent pixel is a tile, and will have others beside it. It is not dithered against black,
 * which would sharpen its edges into seams.
 */
export function ditherAlone(task: DitherTask, left: number, algorithm: Algorithm): Dithered {
  const { picture, target } = task;
  const right = left + picture.width / 2;
  const used = Math.ceil(right / PIXELS_PER_BYTE);
  const skipped = used + MARGIN <= COLUMNS ? MARGIN : 0;
  const columns = Math.min(COLUMNS, skipped + used + MARGIN);
  const surround = isTile(picture) ? amongMirrors : placeOnCanvas;
  const canvas = surround(picture, skipped * PIXELS_PER_BYTE + left, columns * target.video.dotsPerByte);
  const dithered = algorithm.dither({ ...task, picture: canvas, isSprite: true });

  const kept = packRow(
    used,
    (x) => Number(x >= left && x < right),
    () => 1,
  );
  const rows = new Uint8Array(COLUMNS * picture.height);
  for (let y = 0; y < picture.height; y++)
    rows.set(
      kept.map((bits, column) => bits & dithered.rows[y * columns + skipped + column]),
      y * COLUMNS,
    );
  return { rows, warnings: dithered.warnings };
}
