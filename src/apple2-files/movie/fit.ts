import type { Remedy } from '../../basics/warning.js';
import { type Kilobytes, roomIn } from './floppy.js';
import { type Animation, type Movie, movieOf } from './movie.js';
import { lighterRemedies, shorterRemedy } from './remedies.js';
import { STREAM_PAGE_BYTES, worstCost } from './stream.js';

const MACHINES = [48, 64, 128] as const;
/** A part of a clip takes its tones from that part alone, so its frames come out a little different. */
const SHARE_FOR_A_PART = 0.85;

export interface MovieFit {
  /** The memory of the smallest machine that plays the `movie` floppy. Missing if the clip fits none. */
  readonly kilobytes?: Kilobytes;
  /** What the clip takes, and what that machine has free. If it fits none, that is the largest. */
  readonly bytes: number;
  readonly roomBytes: number;
  /** If it fits none, the options that would make it fit. */
  readonly remedies: Remedy[];
}

function remediesFor(movie: Movie, animation: Animation, room: number): Remedy[] {
  // The return to the first frame may change every byte, whatever `maxChanges` is.
  const forChanges = room - Math.ceil(worstCost(movie.firstFrame.length, movie.video).pages);
  return [
    shorterRemedy(movie, animation, SHARE_FOR_A_PART * forChanges),
    ...lighterRemedies(movie, ({ pages }, { length }) => pages * (length - 1) <= forChanges),
  ];
}

export function fitOf(movie: Movie, animation: Animation): MovieFit {
  const { length } = movie.loop;
  const kilobytes = MACHINES.find((size) => length <= roomIn(size, movie));
  const room = roomIn(kilobytes ?? 128, movie);
  const remedies = kilobytes ? [] : remediesFor(movie, animation, room);
  return { kilobytes, bytes: length * STREAM_PAGE_BYTES, roomBytes: room * STREAM_PAGE_BYTES, remedies };
}

/** Whether an animation fits a floppy. Its mode must be one that `movie` holds. */
export function movieFit(animation: Animation): MovieFit {
  return fitOf(movieOf(animation), animation);
}
