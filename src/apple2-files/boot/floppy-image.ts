import { piecesOf } from '../bytes.js';
import { FLOPPY_BYTES, SECTOR_BYTES, SECTORS_PER_TRACK, sectorAt } from '../disk/geometry.js';

/** The physical sector in each slot of a DOS-order image. */
const DOS_ORDER = [0, 13, 11, 9, 7, 5, 3, 1, 14, 12, 10, 8, 6, 4, 2, 15];
/** The physical sectors in the order that the boot code reads them. */
const READING_ORDER = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];

/** A DOS-order image from which boot code reads `content` in order. Each track begins `skew` sectors after the last. */
export function bootableFloppy(content: Uint8Array, skew = 0): Uint8Array {
  const image = new Uint8Array(FLOPPY_BYTES);
  for (const [index, sector] of piecesOf(content, SECTOR_BYTES).entries()) {
    const track = Math.floor(index / SECTORS_PER_TRACK);
    const physical = (READING_ORDER[index % SECTORS_PER_TRACK] + skew * track) % SECTORS_PER_TRACK;
    sectorAt(image, track, DOS_ORDER.indexOf(physical)).set(sector);
  }
  return image;
}
