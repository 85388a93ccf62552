// The image that boot/movie-blocks.s reads.

import { MOVIE_BLOCKS_BOOT } from '../boot/sectors.js';
import { joinBytes, lowFirst } from '../bytes.js';
import { type Movie, openingOf } from './movie.js';
import { STREAM_PAGE_BYTES } from './stream.js';

export const PAGES_PER_BLOCK = 2;
const BLOCK_BYTES = PAGES_PER_BLOCK * STREAM_PAGE_BYTES;
const PLAYER_BLOCKS = 2;
/** Emulators tell a hard disk from a floppy by its size, so the image is larger than an 800K one. */
const LEAST_BLOCKS = 2048;

/** A page of zeros only turns to the next. */
function inBlocks(pages: readonly Uint8Array[]): Uint8Array {
  return joinBytes([...pages, new Uint8Array((pages.length % PAGES_PER_BLOCK) * STREAM_PAGE_BYTES)]);
}

/** Blocks in order, with no file system. */
export function movieBlocks({ video, firstFrame, loop }: Movie): Uint8Array {
  const [opening, repeated] = [openingOf(video, firstFrame), loop].map(inBlocks);
  const loopBlock = PLAYER_BLOCKS + opening.length / BLOCK_BYTES;
  const endBlock = loopBlock + repeated.length / BLOCK_BYTES;
  const image = new Uint8Array(Math.max(endBlock, LEAST_BLOCKS) * BLOCK_BYTES);
  image.set([...MOVIE_BLOCKS_BOOT, video.banks > 1 ? 128 : 48, ...lowFirst(loopBlock), ...lowFirst(endBlock)]);
  image.set(opening, PLAYER_BLOCKS * BLOCK_BYTES);
  image.set(repeated, loopBlock * BLOCK_BYTES);
  return image;
}
