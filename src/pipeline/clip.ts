import type { Size } from '../basics/geometry.js';
import { framingSchema } from '../contract/options/picture.js';
import { type Framed, type Framing, framePicture } from '../edit/framing/frame.js';
import type { Canvas } from '../edit/framing/layout.js';
import { turn } from '../edit/framing/turned.js';
import type { Source } from '../edit/source.js';
import type { Tag } from './timeline.js';

/** What a file's headers say of its frames. It is plain data, and enough to know what a conversion will cost. */
export interface ClipOutline {
  /** One for each frame or page. */
  readonly delaysMs: readonly number[];
  readonly frameSize?: Size;
  readonly tags?: readonly Tag[];
}

/** What the pipeline reads: a still, a document's pages, an animation or a video. */
export interface Clip extends ClipOutline {
  readonly isAnimation: boolean;
  open(frame: number): Promise<Source>;
  /** These frames, which are in order and may repeat, in one pass. Each is good until the next is asked for. */
  play(frames: readonly number[]): AsyncIterable<Source>;
}

/** Frames a still. A caller that converts one picture again and again brings one that remembers. */
export type Framer = (source: Source, options: Framing, canvas: Canvas) => Promise<Framed>;

export const frameSource: Framer = (source, options, canvas) => framePicture(turn(source, options), options, canvas);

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

/** A framer that keeps the last framing of each source. Framing reads every pixel of a photo; the later steps do not. */
export function cachingFramer(): Framer {
  const names = [...Object.keys(framingSchema.shape), 'transparent'] as (keyof Framing)[];
  const kept = new WeakMap<Source, { key: string; framed: Framed }>();
  return async (source, options, canvas) => {
    const key = JSON.stringify([names.map((name) => options[name]), canvas]);
    const last = kept.get(source);
    if (last?.key === key) return last.framed;
    const framed = await frameSource(source, options, canvas);
    kept.set(source, { key, framed });
    return framed;
  };
}
