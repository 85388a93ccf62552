import type { Size } from '../../basics/geometry.js';
import { totalMs } from '../../basics/sum.js';
import type { Bitmap } from '../../edit/source.js';

/** An animation whose frames, all of one size, are drawn on demand so that they need not be held. */
export interface Film {
  readonly delaysMs: readonly number[];
  /** The block that each drawn pixel becomes. Frames are enlarged last, so that the rest of the work stays small. */
  readonly pixel: Size;
  /** AAC in ADTS frames, for a format that can hold it. */
  readonly sound?: Uint8Array;
  draw(frame: number): Bitmap;
}

export function sizeOf(drawn: Size, pixel: Size): Size {
  return { width: drawn.width * pixel.width, height: drawn.height * pixel.height };
}

/** Rows of `width` values, with each value made a block. */
export function enlarged<Values extends Uint8Array | Int32Array>(values: Values, width: number, pixel: Size): Values {
  const [across, down] = [pixel.width, pixel.height];
  const out = new (values.constructor as new (length: number) => Values)(values.length * across * down);
  const stride = width * across;
  for (let from = 0, to = 0; from < values.length; from += width, to += down * stride) {
    if (across === 1) out.set(values.subarray(from, from + width), to);
    else for (let x = 0; x < stride; x++) out[to + x] = values[from + ((x / across) | 0)];
    for (let copy = 1; copy < down; copy++) out.copyWithin(to + copy * stride, to, to + stride);
  }
  return out;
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
export function retimed(film: Film, { tickMs, shortestMs }: Clock, share: number): Film {
  const { delaysMs, draw } = film;
  const rounded = (timeMs: number): number => tickMs * Math.round(timeMs / tickMs);
  const endMs = rounded(totalMs(delaysMs));
  const kept = [{ frame: 0, startMs: 0 }];
  let timeMs = 0;
  for (let frame = 1; frame < delaysMs.length; frame++) {
    timeMs += delaysMs[frame - 1];
    const startMs = rounded(timeMs);
    const hasRoom = Math.min(startMs - kept[kept.length - 1].startMs, endMs - startMs) >= shortestMs;
    if (hasRoom && kept.length <= frame * share) kept.push({ frame, startMs });
  }
  return {
    ...film,
    delaysMs: kept.map(({ startMs }, index) => Math.max(shortestMs, (kept[index + 1]?.startMs ?? endMs) - startMs)),
    draw: (index) => draw(kept[index].frame),
  };
}
