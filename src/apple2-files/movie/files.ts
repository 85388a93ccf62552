import { spellOut } from '../../basics/warning.js';
import { HgrdError } from '../../contract/problems.js';
import { movieBlocks } from './blocks.js';
import { fitOf } from './fit.js';
import { movieFloppy } from './floppy.js';
import { type Animation, movieOf } from './movie.js';

export function movieFile(animation: Animation): Uint8Array {
  const movie = movieOf(animation);
  const { kilobytes, bytes, roomBytes, remedies } = fitOf(movie, animation);
  if (kilobytes) return movieFloppy(movie, kilobytes);
  const problem = `The clip needs ${Math.ceil(bytes / 1024)}K of memory, and a 128K IIe has ${Math.floor(roomBytes / 1024)}K for it.`;
  const cure = `Take moviehd, which holds any clip, or convert it again with ${spellOut(remedies)}.`;
  throw new HgrdError('disk-full', `${problem} ${cure}`, { remedies });
}

export function hardDiskMovieFile(animation: Animation): Uint8Array {
  return movieBlocks(movieOf(animation));
}
