import { videoOf } from '../artwork.js';
import { bootableFloppy } from '../boot/floppy-image.js';
import { SLIDESHOW_BOOT } from '../boot/sectors.js';
import { joinBytes, lowFirst } from '../bytes.js';
import { type Disk, type DiskFile, FLOPPY_BYTES, SECTOR_BYTES, SECTORS_PER_TRACK, sumOf } from './geometry.js';

const TRACK_BYTES = SECTORS_PER_TRACK * SECTOR_BYTES;

/** The motor's start, and then three turns of the disk and the copying for each track. */
const LOADING_SECONDS = { start: 1.2, track: 0.65 };

/** A picture is read while the one before is looked at, so that time is taken off the wait. 0 waits for a key. */
function tenthsBefore({ bytes }: DiskFile, { options: { slideSeconds } }: DiskFile): number {
  if (slideSeconds === undefined) return 0;
  const loading = LOADING_SECONDS.start + (LOADING_SECONDS.track * bytes.length) / TRACK_BYTES;
  return Math.max(1, Math.round(10 * (slideSeconds - loading)));
}

/** One record of the list that boot/slideshow.s describes. */
function recordOf(slide: DiskFile, previous: DiskFile): number[] {
  const { banks, pageBytes, hasBlocks } = videoOf(slide);
  // The program itself lies in lo-res page 2, and reaches auxiliary memory only in page 1.
  const address = banks > 1 || hasBlocks ? pageBytes : slide.address;
  return [address >> 8, pageBytes / SECTOR_BYTES, banks, ...lowFirst(tenthsBefore(slide, previous))];
}

/** A DOS-order image with no file system: the program and its list on track 0, then whole screens end to end. */
export const slideshow: Disk = {
  fullness: (slides) => sumOf(slides, ({ bytes }) => bytes.length) / (FLOPPY_BYTES - TRACK_BYTES),

  write(slides) {
    const records = slides.map((slide, index) => recordOf(slide, slides.at(index - 1) ?? slide));
    const firstTrack = new Uint8Array(TRACK_BYTES);
    firstTrack.set([...SLIDESHOW_BOOT, ...records.flat()]);
    return bootableFloppy(joinBytes([firstTrack, ...slides.map(({ bytes }) => bytes)]));
  },
};
