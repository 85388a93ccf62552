import type { Artwork } from '../../src/pipeline/index.js';
import type { Values } from '../options/schema.js';

/** The timeline's resolution, in seconds. */
export const TICK = 0.01;

/** The part of a clip that is kept, in seconds. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function inTicks(seconds: number): number {
  return Number(seconds.toFixed(2));
}

export function spanOf({ start = 0, duration = Number.POSITIVE_INFINITY }: Values, length: number): Span {
  const from = Math.min(Number(start), length);
  return { start: from, end: Math.min(length, inTicks(from + Number(duration))) };
}

/** A span that reaches the end of the clip needs no length. */
export function valuesOfSpan({ start, end }: Span, length: number): Values {
  return { start: inTicks(start) || undefined, duration: end > length - TICK ? undefined : inTicks(end - start) };
}

/** For each frame of an animation, the moment of the original clip at which it begins. */
export function momentsOf({ delaysMs = [], options }: Pick<Artwork, 'delaysMs' | 'options'>): number[] {
  const { start = 0, playback } = options as Values;
  const isBounce = playback === 'bounce' && delaysMs.length > 2;
  const forward =
    playback === 'reverse' ? delaysMs.toReversed() : delaysMs.slice(0, isBounce ? delaysMs.length / 2 + 1 : undefined);
  let elapsedMs = 0;
  const moments = forward.map((delayMs) => {
    elapsedMs += delayMs;
    return Math.round(Number(start) * 1000 + elapsedMs - delayMs) / 1000;
  });
  if (isBounce) return [...moments, ...moments.slice(1, -1).reverse()];
  return playback === 'reverse' ? moments.reverse() : moments;
}

/** The frame that begins last, but no later than `moment`. */
export function frameAt(moments: readonly number[], moment: number): number {
  return Math.max(0, moments.indexOf(Math.max(...moments.filter((begins) => begins <= moment))));
}
