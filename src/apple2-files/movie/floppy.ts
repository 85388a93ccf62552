// The disk that boot/movie-floppy.s reads.

import type { Video } from '../../apple2/modes/mode.js';
import { bootableFloppy } from '../boot/floppy-image.js';
import { MOVIE_FLOPPY_BOOT } from '../boot/sectors.js';
import { joinBytes, piecesOf } from '../bytes.js';
import { SECTOR_BYTES } from '../disk/geometry.js';
import { type Movie, openingOf } from './movie.js';
import { LINK_OFFSET } from './stream.js';

export type Kilobytes = 48 | 64 | 128;

/** A bank's number is the sum of these. */
const [MAIN, AUXILIARY, OTHER_4K] = [0, 1, 8];
const [PLAYER_PAGE, STREAM_PAGE, RAM_END, CARD_PAGE] = [0x08, 0x0c, 0xc0, 0xd0];
/** Each track begins this many sectors further round, so that its first arrives just after the head. */
const TRACK_SKEW = 5;

/** Pages of memory that lie together. */
interface Region {
  readonly page: number;
  readonly pages: number;
  readonly bank: number;
  /** The smallest machine that has them. */
  readonly kilobytes: Kilobytes;
}

/** Hi-res is read straight onto the screen. Lo-res is drawn, since its page has holes that belong to the slots. */
function screenRegions({ hasBlocks, banks, pageBytes }: Video): Region[] {
  const pages = pageBytes / SECTOR_BYTES;
  const used = hasBlocks ? [] : [AUXILIARY, MAIN].slice(-banks);
  return used.map((bank) => ({ page: pages, pages, bank, kilobytes: 48 }));
}

/** The memory that is free for the stream, in the order in which it is filled. */
function streamRegions(video: Video): Region[] {
  return [MAIN, AUXILIARY].flatMap((bank) => {
    const screen = screenRegions(video).find((region) => region.bank === bank);
    const region = (page: number, end: number, kilobytes: Kilobytes, part = 0): Region => ({
      page,
      pages: end - page,
      bank: bank + part,
      kilobytes: bank === AUXILIARY || video.banks > 1 ? 128 : kilobytes,
    });
    const ram = screen
      ? [region(STREAM_PAGE, screen.page, 48), region(screen.page + screen.pages, RAM_END, 48)]
      : [region(STREAM_PAGE, RAM_END, 48)];
    return [...ram, region(CARD_PAGE, 0x100, 64), region(CARD_PAGE, 0xe0, 64, OTHER_4K)];
  });
}

function openingFor(video: Video, firstFrame: Uint8Array): Uint8Array[] {
  return openingOf(video, video.hasBlocks ? firstFrame : undefined);
}

/** How many pages of a movie's loop a machine holds. */
export function roomIn(kilobytes: Kilobytes, { video, firstFrame }: Movie): number {
  const regions = streamRegions(video).filter((region) => region.kilobytes <= kilobytes);
  return regions.reduce((room, { pages }) => room + pages, -openingFor(video, firstFrame).length);
}

/** A DOS-order image with no file system. The movie must fit a machine of this size. */
export function movieFloppy({ video, firstFrame, loop }: Movie, kilobytes: Kilobytes): Uint8Array {
  const opening = openingFor(video, firstFrame);
  const stream = joinBytes([...opening, ...loop]);
  const pages = piecesOf(stream, SECTOR_BYTES);
  const loads = screenRegions(video);
  const screen = loads.length > 0 ? firstFrame : [];
  const places: number[][] = [];
  for (const region of streamRegions(video)) {
    const count = Math.min(region.pages, pages.length - places.length);
    if (count > 0) loads.push({ ...region, pages: count });
    for (let index = 0; index < count; index++) places.push([region.page + index, region.bank]);
  }
  for (const [index, page] of pages.entries()) page.set(places[index + 1] ?? places[opening.length], LINK_OFFSET);

  const player = new Uint8Array((STREAM_PAGE - PLAYER_PAGE) * SECTOR_BYTES);
  player.set([...MOVIE_FLOPPY_BOOT, kilobytes, ...loads.flatMap(({ page, pages, bank }) => [page, pages, bank])]);
  return bootableFloppy(joinBytes([player, screen, stream]), TRACK_SKEW);
}
