import { MODES } from '../../../src/apple2/modes/modes.js';
import { rowsToMemory } from '../../../src/apple2/screen/memory.js';
import { artwork } from '../artworks.js';

export function seededRandom(seed: number) {
  let state = seed + 1;
  return (limit: number) => {
    state = (state * 48_271) % 0x7fffffff;
    return Math.floor(state / 7) % limit;
  };
}

/** Noise, of which about `changes` bytes change in each frame, in runs of up to `longestRun`. */
export function randomClip(mode: string, delaysMs: number[], changes: number, seed = 1, longestRun = 12) {
  const random = seededRandom(seed);
  const { video } = MODES[mode];
  const rows = Uint8Array.from({ length: 40 * video.banks * video.rows }, () => random(256));
  const frames = delaysMs.map(() => {
    for (let left = changes; left > 0; ) {
      const length = Math.min(left, 1 + random(longestRun));
      for (let at = random(rows.length), end = at + length; at < end; at++) rows[at % rows.length] += 1 + random(255);
      left -= length;
    }
    return Buffer.from(rowsToMemory(rows, video));
  });
  const { frame: _, ...options } = artwork('clip.gif', 1, { mode }).options;
  return { name: 'clip.gif', bytes: Buffer.concat(frames), options, createdAt: new Date(0), delaysMs, frames };
}

export const steady = (count: number, delayMs: number) => new Array(count).fill(delayMs);
