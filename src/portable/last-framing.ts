import { framingSchema } from '../contract/options/picture.js';
import type { Framed, Framing } from '../picture/framing/frame.js';
import type { Source } from '../picture/source.js';
import { type Framer, frameSource } from './clip.js';

/** A framer that keeps the last framing of each source. Framing reads every pixel of a photo; the later steps do not. */
export function rememberingFramer(): Framer {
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
