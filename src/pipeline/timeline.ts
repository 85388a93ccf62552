import { type AnimationOptions, framesPerSecond } from '../contract/options/animation.js';
import { invalidOptions } from '../contract/problems.js';

/** Keeps a time that falls on a frame's start from slipping back through rounding. */
const NUDGE_MS = 1e-6;

/** The frames of a result: the source frame of each, and how long it is shown. */
export interface Timeline {
  readonly frames: number[];
  readonly delaysMs: number[];
}

/** When each frame ends. */
function endsOf(delaysMs: readonly number[]): number[] {
  let end = 0;
  return delaysMs.map((delay) => (end += delay));
}

/** The part that `start` and `duration` choose, in milliseconds. */
function spanOf(ends: readonly number[], { start = 0, duration = Infinity }: AnimationOptions): [number, number] {
  const length = ends[ends.length - 1];
  if (start === 0 || (ends.length > 1 && start * 1000 + NUDGE_MS < length)) {
    return [start * 1000, Math.min(length, (start + duration) * 1000)];
  }
  const rule =
    ends.length === 1
      ? '0: the picture has only one frame'
      : `less than ${Math.round(length) / 1000}, the length of the clip in seconds`;
  throw invalidOptions([
    {
      field: 'start',
      message: `start must be ${rule}.`,
      remedies: [{ label: 'Start at the beginning', options: { start: null } }],
    },
  ]);
}

/** The frame that is showing at a time, looking from frame `from` on. */
function frameAt(ends: readonly number[], timeMs: number, from = 0): number {
  let frame = from;
  while (timeMs + NUDGE_MS >= ends[frame] && frame < ends.length - 1) frame++;
  return frame;
}

/** The frame that `frame` or `start` picks as a still. */
export function stillFrame(delaysMs: readonly number[], options: AnimationOptions & { frame?: number }): number {
  const { frame = 0, start } = options;
  const count = delaysMs.length;
  if (start && frame === 0) {
    const ends = endsOf(delaysMs);
    return frameAt(ends, spanOf(ends, options)[0]);
  }
  if (frame < count) return frame;
  const range = count === 1 ? '0: the picture has only one' : `from 0 to ${count - 1}: the picture has ${count}`;
  throw invalidOptions([
    {
      field: 'frame',
      message: `frame must be ${range}.`,
      remedies: [{ label: 'Take the last one', options: { frame: count - 1 } }],
    },
  ]);
}

/** How many frames the result has, the seconds they last and the source frames they span. It is cheap however many. */
export function measureTimeline(
  delaysMs: readonly number[],
  options: AnimationOptions,
): { count: number; seconds: number; spanned: number } {
  const ends = endsOf(delaysMs);
  const [from, to] = spanOf(ends, options);
  const seconds = (to - from) / 1000;
  const spanned = frameAt(ends, to - 2 * NUDGE_MS) - frameAt(ends, from) + 1;
  const count =
    options.fps === undefined || ends.length === 1 ? spanned : Math.round(seconds * framesPerSecond(options.fps));
  return { count: Math.max(1, count), seconds, spanned };
}

/** Every frame of the chosen part, or at `fps` the one that is showing at each tick. */
export function timelineOf(delaysMs: readonly number[], options: AnimationOptions): Timeline {
  const ends = endsOf(delaysMs);
  const [from, to] = spanOf(ends, options);
  const { count } = measureTimeline(delaysMs, options);
  const tickMs = options.fps === undefined || ends.length === 1 ? undefined : 1000 / framesPerSecond(options.fps);
  const timeline: Timeline = { frames: [], delaysMs: [] };
  for (let index = 0, frame = frameAt(ends, from), shownMs = 0; index < count; index++) {
    if (index > 0) frame = tickMs ? frameAt(ends, from + index * tickMs, frame) : frame + 1;
    const endMs = tickMs && count > 1 ? (index + 1) * tickMs : (tickMs ? to : Math.min(to, ends[frame])) - from;
    // Rounded from the running total, so that whole milliseconds do not drift.
    const delayMs = Math.max(1, Math.round(endMs) - shownMs);
    shownMs += delayMs;
    timeline.frames.push(frame);
    timeline.delaysMs.push(delayMs);
  }
  return timeline;
}
