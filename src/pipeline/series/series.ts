import { joinBytes, piecesOf } from '../../apple2-files/bytes.js';
import type { Warning } from '../../basics/warning.js';
import type { EffectiveOptions } from '../../contract/options/conversion.js';
import type { Framed } from '../../edit/framing/frame.js';
import type { Canvas } from '../../edit/framing/layout.js';
import { isUniform } from '../../edit/layer.js';

/** A picture that is framed only if it is asked for, and then only once. */
export type LazyPicture = () => Promise<Framed>;

/** The pictures that one conversion dithers: a still, the frames of an animation, or the cells of a sheet. */
export interface Series {
  readonly canvas: Canvas;
  readonly count: number;
  /** Which picture each frame of an animation shows, and for how long. */
  readonly order?: readonly number[];
  readonly delaysMs?: number[];
  readonly chosen?: Partial<EffectiveOptions>;
  readonly warnings?: readonly Warning[];
  /** What stands for them all when a choice is made once for all. Most choices need only the first. */
  readonly samples: readonly LazyPicture[];
  /** For a still from a clip: frames from all through it, by which the background and the tone are judged. */
  readonly clipSamples?: readonly LazyPicture[];
  pictures(): AsyncIterable<Framed>;
  /** Stops a decoder that is still under way. */
  close?(): Promise<unknown>;
}

/** Where in a clip it is looked at. The start comes first, because it is the quickest to decode. */
const SAMPLED_AT = [0, 1 / 2, 1, 1 / 4, 3 / 4];

/** Puts the pictures' finished bytes in the order of play. They are small, however large the source's frames are. */
export function inPlayOrder(bytes: Uint8Array, { count, order }: Series): Uint8Array {
  if (!order) return bytes;
  const pictures = piecesOf(bytes, bytes.length / count);
  return joinBytes(order.map((index) => pictures[index]));
}

export function lazyPicture(make: () => Promise<Framed>): LazyPicture {
  let made: Promise<Framed> | undefined;
  return () => (made ??= make());
}

/** Samples from all through these frames. */
export function spreadSamples(frames: readonly number[], make: (frame: number) => Promise<Framed>): LazyPicture[] {
  const picked = new Set(SAMPLED_AT.map((share) => frames[Math.round(share * (frames.length - 1))]));
  return [...picked].map((frame) => lazyPicture(() => make(frame)));
}

/** The first sample that shows something, since many a clip fades in from one colour. */
export async function firstNonBlank(samples: readonly LazyPicture[]): Promise<Framed> {
  for (const sample of samples) if (!isUniform((await sample()).layer)) return sample();
  return samples[0]();
}

/** One at a time, so that only one frame is being decoded. */
export async function allOf(samples: readonly LazyPicture[]): Promise<Framed[]> {
  const all: Framed[] = [];
  for (const sample of samples) all.push(await sample());
  return all;
}
