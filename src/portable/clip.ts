import { type Framed, type Framing, frame } from '../picture/framing/frame.js';
import type { Canvas } from '../picture/framing/layout.js';
import { turn } from '../picture/framing/turned.js';
import type { Source } from '../picture/source.js';

/** What the pipeline reads: a still, a document's pages, an animation or a video. */
export interface Clip {
  /** One for each frame or page. */
  readonly delaysMs: readonly number[];
  readonly isAnimation: boolean;
  open(frame: number): Promise<Source>;
  /** These frames, which are in order and may repeat, in one pass. Each is good until the next is asked for. */
  play(frames: readonly number[]): AsyncIterable<Source>;
}

/** Frames a still. A caller that converts one picture again and again brings one that remembers. */
export type Framer = (source: Source, options: Framing, canvas: Canvas) => Promise<Framed>;

export const frameSource: Framer = (source, options, canvas) => frame(turn(source, options), options, canvas);

export function stillClip(source: Source): Clip {
  return {
    delaysMs: [0],
    isAnimation: false,
    open: async () => source,
    async *play(frames) {
      yield* frames.map(() => source);
    },
  };
}
