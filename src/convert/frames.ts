import type { Warning } from '../core/picture.js';
import { fileStem } from '../formats/names.js';
import { withSuffix } from './paths.js';

/** How many pictures an animation becomes: one a frame, or one for each tick at `fps`. */
export function countFrames(delaysMs: readonly number[], fps?: number): number {
  if (fps === undefined || delaysMs.length === 1) return delaysMs.length;
  const durationMs = delaysMs.reduce((sum, delay) => sum + delay, 0);
  return Math.max(1, Math.round((durationMs * fps) / 1000));
}

/** The source frame for each picture: the one that is showing at its tick. */
export function pickFrames(delaysMs: readonly number[], fps?: number): number[] {
  let frame = 0;
  let frameEndMs = delaysMs[0];
  return Array.from({ length: countFrames(delaysMs, fps) }, (_, tick) => {
    if (fps === undefined) return tick;
    // The nudge keeps a tick that falls on a frame's start from slipping back through rounding.
    const timeMs = (tick * 1000) / fps + 1e-6;
    while (timeMs >= frameEndMs && frame < delaysMs.length - 1) frameEndMs += delaysMs[++frame];
    return frame;
  });
}

/** `art/walk.gif` gives `art/walk-0001.gif` and so on, which sort in order. */
export function frameName(name: string, index: number): string {
  const folder = /^.*[\\/]/s.exec(name)?.[0] ?? '';
  const extension = /\.\w{1,5}$/.exec(name)?.[0] ?? '';
  return `${folder}${withSuffix(fileStem(name), `-${String(index + 1).padStart(4, '0')}`)}${extension}`;
}

/** When every frame is converted, none is dropped. */
export function withoutDroppedFrames(warnings: readonly Warning[]): Warning[] {
  return warnings.filter(({ code }) => code !== 'frames-dropped');
}
