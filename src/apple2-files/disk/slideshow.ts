import { sumOf } from '../../basics/sum.js';
import { framebufferFor } from '../artwork.js';
import { bootableFloppy } from '../boot/floppy-image.js';
import { SLIDESHOW_BOOT } from '../boot/sectors.js';
import { joinBytes, lowFirst } from '../bytes.js';
import { type Disk, type DiskFile, FLOPPY_BYTES, SECTOR_BYTES, SECTORS_PER_TRACK } from './geometry.js';

const TRACK_BYTES = SECTORS_PER_TRACK * SECTOR_BYTES;

/** The motor's start, and then three turns of the disk and the copying for each track. */
const LOADING_SECONDS = { start: 1.2, track: 0.65 };

/** A picture is read while the one before is looked at, so that time is taken off the wait. 0 waits for a key. */
function tenthsBefore({ bytes }: DiskFile, { options: { slideSeconds } }: DiskFile): number {
  if (slideSeconds === undefined) return 0;
  const loading = LOADING_SECONDS.start + (LOADING_SECONDS.track * bytes.length) / TRACK_BYTES;
  return Math.max(1, Math.round(10 * (slideSeconds - loading)));
}

/** Hi-res is the one screen whose page 2 is free, and only while no larger screen has to be read over it. */
const PAGED_BYTES = 0x2000;

/** One record of the list that boot/slideshow.s describes. */
function recordOf(slide: DiskFile, index: number, slides: readonly DiskFile[]): number[] {
  const { bankBytes, address } = framebufferFor(slide);
  const hasPage2 =
    slide.bytes.length === PAGED_BYTES && slides.every((other) => framebufferFor(other).bankBytes <= PAGED_BYTES);
  const wait = tenthsBefore(slide, slides.at(index - 1) ?? slide);
  return [
    (hasPage2 ? slide.address : address(1)) >> 8,
    bankBytes / SECTOR_BYTES,
    slide.bytes.length / bankBytes,
    ...lowFirst(wait),
  ];
}

/** A DOS-order image with no file system: the program and its list on track 0, then whole screens end to end. */
export const slideshow: Disk = {
  fullness: (slides) => sumOf(slides, ({ bytes }) => bytes.length) / (FLOPPY_BYTES - TRACK_BYTES),

  write(slides) {
    const records = slides.map(recordOf);
    const firstTrack = new Uint8Array(TRACK_BYTES);
    firstTrack.set([...SLIDESHOW_BOOT, ...records.flat()]);
    return bootableFloppy(joinBytes([firstTrack, ...slides.map(({ bytes }) => bytes)]));
  },
};
