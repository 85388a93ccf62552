import type { Bitmap } from '../../edit/source.js';

/** An animation whose frames, all of one size, are drawn on demand so that they need not be held. */
export interface Film {
  readonly delaysMs: readonly number[];
  draw(frame: number): Bitmap;
}

/** The times that a format can state. */
interface Clock {
  readonly tickMs: number;
  /** Viewers slow down any frame that is shorter. */
  readonly shortestMs: number;
}

export interface FilmEncoder extends Clock {
  /** Gives the file or, if that passes `maxBytes`, about what share of the frames would fit. */
  encode(film: Film, maxBytes: number): Promise<Uint8Array | number>;
}

/**
 * The film with about this share of its frames, on a format's clock. It is each frame's start that is rounded, and a
 * dropped frame's time goes to the one before, so the whole never drifts.
 */
export function retimed({ delaysMs, draw }: Film, { tickMs, shortestMs }: Clock, share: number): Film {
  const rounded = (timeMs: number): number => tickMs * Math.round(timeMs / tickMs);
  const endMs = rounded(delaysMs.reduce((sum, delay) => sum + delay, 0));
  const kept = [{ frame: 0, startMs: 0 }];
  let timeMs = 0;
  for (let frame = 1; frame < delaysMs.length; frame++) {
    timeMs += delaysMs[frame - 1];
    const startMs = rounded(timeMs);
    const hasRoom = Math.min(startMs - kept[kept.length - 1].startMs, endMs - startMs) >= shortestMs;
    if (hasRoom && kept.length <= frame * share) kept.push({ frame, startMs });
  }
  return {
    delaysMs: kept.map(({ startMs }, index) => Math.max(shortestMs, (kept[index + 1]?.startMs ?? endMs) - startMs)),
    draw: (index) => draw(kept[index].frame),
  };
}
