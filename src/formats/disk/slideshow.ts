import { SLIDESHOW_BOOT } from '../boot/sectors.js';
import { checkFit, FLOPPY_BYTES, SECTOR_BYTES, SECTORS_PER_TRACK, sectorAt, TRACKS } from './geometry.js';

const TRACKS_PER_PICTURE = 2;
/** The physical sector in each slot of a DOS-order image. */
const DOS_ORDER = [0, 13, 11, 9, 7, 5, 3, 1, 14, 12, 10, 8, 6, 4, 2, 15];
/** The physical sectors in the order that the boot code reads them. */
const READING_ORDER = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];

/** A DOS-order image with no file system: boot code on track 0, then whole pages of HGR screen memory. */
export function slideshowDisk(screens: readonly Uint8Array[], address: number): Uint8Array {
  checkFit(
    screens.map(() => TRACKS_PER_PICTURE),
    TRACKS - 1,
    screens.length,
    'Split them.',
  );
  const image = Buffer.alloc(FLOPPY_BYTES);
  image.set(SLIDESHOW_BOOT);
  image.set([screens.length * TRACKS_PER_PICTURE, address >> 8], SLIDESHOW_BOOT.length - 2);
  const data = Buffer.concat(screens);
  for (let sector = 0; sector < data.length / SECTOR_BYTES; sector++) {
    const slot = DOS_ORDER.indexOf(READING_ORDER[sector % SECTORS_PER_TRACK]);
    data.copy(sectorAt(image, 1 + Math.floor(sector / SECTORS_PER_TRACK), slot), 0, sector * SECTOR_BYTES);
  }
  return image;
}
