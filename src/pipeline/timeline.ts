import { quote } from '../basics/quote.js';
import { leavingOut } from '../basics/warning.js';
import { type AnimationOptions, framesPerSecond } from '../contract/options/animation.js';
import { invalidOptions } from '../contract/problems.js';

/** Keeps a time that falls on a frame's start from slipping back through rounding. */
const NUDGE_MS = 1e-6;

const MAX_LISTED_TAGS = 100;
const MAX_OFFERED_TAGS = 8;

type Direction = NonNullable<AnimationOptions['playback']> | 'reverse-bounce';

/** A named run of frames, which is one animation among several in a file. */
export interface Tag {
  readonly name: string;
  readonly first: number;
  readonly last: number;
  readonly direction: Direction;
}

/** The frames of a result: the source frame of each, and how long it is shown. */
export interface Timeline {
  readonly frames: number[];
  readonly delaysMs: number[];
}

function tagNamed(name: string, tags: readonly Tag[]): Tag {
  const folded = (text: string): string => text.trim().normalize().toLowerCase();
  const tag = tags.find((one) => one.name === name) ?? tags.find((one) => folded(one.name) === folded(name));
  if (tag) return tag;
  const names = [...new Set(tags.map((one) => one.name))].slice(0, MAX_LISTED_TAGS);
  const known = names.length > 0 ? `It has ${names.map(quote).join(', ')}.` : 'It has none: only Aseprite files do.';
  const others = names.slice(0, MAX_OFFERED_TAGS).map((tag) => ({ label: `Take ${quote(tag)}`, options: { tag } }));
  const message = `The file has no tag ${quote(name)}. ${known}`;
  throw invalidOptions([{ field: 'tag', message, remedies: [...others, leavingOut('tag')] }]);
}

/** The frames that `tag` chooses, or else all: the number of the first, when each ends, and which way they play. */
function sectionOf(
  delaysMs: readonly number[],
  { tag: name, playback }: AnimationOptions,
  tags: readonly Tag[],
): { first: number; ends: number[]; direction: Direction } {
  const { first = 0, last = delaysMs.length, direction = 'forward' } = name === undefined ? {} : tagNamed(name, tags);
  return { first, ends: endsOf(delaysMs.slice(first, last + 1)), direction: playback ?? direction };
}

/** The order in which so many frames are played. A bounce leaves out its ends on the way back, since it loops. */
function orderOf(count: number, direction: Direction): number[] {
  const out = Array.from({ length: count }, (_, index) =>
    direction.startsWith('reverse') ? count - 1 - index : index,
  );
  return direction.endsWith('bounce') ? [...out, ...out.slice(1, -1).reverse()] : out;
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

interface TimelineSize {
  /** The frames of the result. */
  readonly count: number;
  /** Those of them that are converted. A bounce shows most of these twice. */
  readonly converted: number;
  /** The source frames from the first that is converted to the last, and the seconds that they take. */
  readonly spanned: number;
  readonly seconds: number;
}

/** It is cheap, however many frames the result would have. */
export function measureTimeline(
  delaysMs: readonly number[],
  options: AnimationOptions,
  tags: readonly Tag[] = [],
): TimelineSize {
  const { ends, direction } = sectionOf(delaysMs, options, tags);
  const [from, to] = spanOf(ends, options);
  const seconds = (to - from) / 1000;
  const spanned = frameAt(ends, to - 2 * NUDGE_MS) - frameAt(ends, from) + 1;
  const ticks = options.fps === undefined || ends.length === 1 ? spanned : seconds * framesPerSecond(options.fps);
  const converted = Math.max(1, Math.round(ticks));
  const count = direction.endsWith('bounce') ? Math.max(1, 2 * converted - 2) : converted;
  return { count, converted, spanned, seconds };
}

/**
 * Every frame of the chosen part, or at `fps` the one that is showing at each tick, in the order of the source.
 * The result plays them in `order`.
 */
export function forwardTimeline(
  delaysMs: readonly number[],
  options: AnimationOptions,
  tags: readonly Tag[] = [],
): Timeline & { order: number[] } {
  const { first, ends, direction } = sectionOf(delaysMs, options, tags);
  const [from, to] = spanOf(ends, options);
  const { converted: count } = measureTimeline(delaysMs, options, tags);
  const tickMs = options.fps === undefined || ends.length === 1 ? undefined : 1000 / framesPerSecond(options.fps);
  const timeline: Timeline = { frames: [], delaysMs: [] };
  for (let index = 0, frame = frameAt(ends, from), shownMs = 0; index < count; index++) {
    if (index > 0) frame = tickMs ? frameAt(ends, from + index * tickMs, frame) : frame + 1;
    const endMs = tickMs && count > 1 ? (index + 1) * tickMs : (tickMs ? to : Math.min(to, ends[frame])) - from;
    // Rounded from the running total, so that whole milliseconds do not drift.
    const delayMs = Math.max(1, Math.round(endMs) - shownMs);
    shownMs += delayMs;
    timeline.frames.push(first + frame);
    timeline.delaysMs.push(delayMs);
  }
  return { ...timeline, order: orderOf(count, direction) };
}

/** The frames of the result, as it plays them. */
export function timelineOf(
  delaysMs: readonly number[],
  options: AnimationOptions,
  tags: readonly Tag[] = [],
): Timeline {
  const { frames, delaysMs: shownMs, order } = forwardTimeline(delaysMs, options, tags);
  return { frames: order.map((index) => frames[index]), delaysMs: order.map((index) => shownMs[index]) };
}
