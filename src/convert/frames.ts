import type { AnimationOptions } from '../contract/options/animation.js';
import type { Warning } from '../core/picture.js';
import { fileStem } from '../formats/names.js';
import { measureTimeline, timelineOf } from '../portable/timeline.js';
import { withSuffix } from './paths.js';

type Part = Pick<AnimationOptions, 'start' | 'duration'>;

/** How many pictures an animation becomes: one a frame, or one for each tick at `fps`. */
export function countFrames(delaysMs: readonly number[], fps?: number | string, part: Part = {}): number {
  return measureTimeline(delaysMs, { ...part, fps }).count;
}

/** The source frame for each picture: the one that is showing at its tick. */
export function pickFrames(delaysMs: readonly number[], fps?: number | string, part: Part = {}): number[] {
  return timelineOf(delaysMs, { ...part, fps }).frames;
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
