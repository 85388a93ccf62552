import { areaOf, type Size } from '../../basics/geometry.js';
import type { Remedy } from '../../basics/warning.js';
import {
  type AnimationOptions,
  convertingOneFrame,
  isAnimated,
  keepingSeconds,
  MAX_FPS,
  MAX_FRAMES,
} from '../../contract/options/animation.js';
import type { PictureOptions } from '../../contract/options/picture.js';
import { HgrdError, invalidOptions } from '../../contract/problems.js';
import type { Focus } from '../../edit/framing/attention.js';
import { type Framed, framePicture } from '../../edit/framing/frame.js';
import type { Canvas } from '../../edit/framing/layout.js';
import { turn } from '../../edit/framing/turned.js';
import { type Clip, type ClipOutline, frameSource } from '../clip.js';
import { forwardTimeline, measureTimeline } from '../timeline.js';
import { firstNonBlank, type Series, spreadSamples } from './series.js';

/** The most pixels in all the frames of one conversion. 600 frames of 4K video have 5 billion. */
const MAX_CLIP_PIXELS = 12e9;
/** A frame that `fps` leaves out must still be decoded, but it is not copied, scaled or framed. */
const SKIPPED_FRAME_COST = 1 / 16;
/** Below this rate, a shorter part is the better advice. */
const LOWEST_ADVISED_FPS = 5;

export const TEN_SECONDS: Remedy = {
  label: 'Animate 10 seconds',
  options: { frames: 'all', frame: null, fps: 15, duration: 10 },
};

/** The shares of the two limits that an animation would take. */
function loadOf(
  { delaysMs, frameSize, tags }: ClipOutline,
  options: AnimationOptions,
): { frames: number; pixels: number } {
  const { count, converted, spanned } = measureTimeline(delaysMs, options, tags);
  const decoded = converted + SKIPPED_FRAME_COST * Math.max(0, spanned - converted);
  return { frames: count / MAX_FRAMES, pixels: frameSize ? (areaOf(frameSize) * decoded) / MAX_CLIP_PIXELS : 0 };
}

/** The highest whole `fps`, and a `duration`, that each bring the animation within both limits. */
function curesFor(clip: ClipOutline, options: AnimationOptions): { fps?: number; duration: number } {
  const excess = (change: AnimationOptions): number =>
    Math.max(...Object.values(loadOf(clip, { ...options, ...change })));
  const { converted, seconds } = measureTimeline(clip.delaysMs, options, clip.tags);
  let fps = Math.min(MAX_FPS, Math.floor(converted / seconds / excess({}) + 1e-6));
  while (fps >= LOWEST_ADVISED_FPS && excess({ fps }) > 1) fps--;
  let duration = seconds;
  // A tenth short, since frames need not be evenly spaced.
  while (excess({ duration }) > 1) duration = Number(((0.9 * duration) / excess({ duration })).toPrecision(2));
  return { fps: fps >= LOWEST_ADVISED_FPS ? fps : undefined, duration };
}

function tooManyPixels({ width, height }: Size, count: number, advice: string, remedies: Remedy[]): HgrdError {
  const limit = `${MAX_CLIP_PIXELS / 1e9} billion pixels in all`;
  const detail = `${count} frames of ${width}×${height} are too much to decode: the limit is ${limit}. ${advice}`;
  return new HgrdError('too-many-pixels', detail, { remedies });
}

function refuseTooLarge(clip: ClipOutline, options: AnimationOptions): void {
  const load = loadOf(clip, options);
  if (load.frames <= 1 && load.pixels <= 1) return;
  const { count, converted, spanned } = measureTimeline(clip.delaysMs, options, clip.tags);
  const { fps, duration } = curesFor(clip, options);
  const advice = `Keep fewer with fps${fps ? `=${fps}` : ''}, or a part with start and duration=${duration}.`;
  const slower = fps ? [{ label: `Keep ${fps} frames a second`, options: { fps } }] : [];
  if (clip.frameSize && load.pixels > 1) {
    const remedies = [...slower, keepingSeconds(duration), convertingOneFrame()];
    throw tooManyPixels(clip.frameSize, Math.max(converted, spanned), advice, remedies);
  }
  const message = `The animation would have ${count} frames, and the limit is ${MAX_FRAMES}. ${advice}`;
  throw invalidOptions([{ field: 'frames', message, remedies: [...slower, TEN_SECONDS] }]);
}

const ONE_CELL: Remedy = { label: 'Convert one frame', options: { sheet: '1x1' } };

export function refuseTooManyPixels({ frameSize }: ClipOutline, count: number, remedy = ONE_CELL): void {
  if (frameSize && areaOf(frameSize) * count > MAX_CLIP_PIXELS) {
    throw tooManyPixels(frameSize, count, 'Shrink the frames, or send fewer.', [remedy]);
  }
}

/**
 * How many frames the result will have: 1 for a still or a grid, and one for each cell of `sheet=frames`. It decodes
 * nothing, and throws what the conversion would if there are too many frames, or too many pixels in them all.
 */
export function plannedFrames(clip: ClipOutline, options: AnimationOptions & { readonly sheet?: string }): number {
  if (isAnimated(options)) {
    refuseTooLarge(clip, options);
    return measureTimeline(clip.delaysMs, options, clip.tags).count;
  }
  if (options.sheet !== 'frames') return 1;
  refuseTooManyPixels(clip, clip.delaysMs.length);
  return clip.delaysMs.length;
}

/** These frames of a clip, decoded in one pass and all framed alike. */
export function playedSeries(clip: Clip, frames: readonly number[], options: PictureOptions, canvas: Canvas): Series {
  refuseTooManyPixels(clip, frames.length);
  const player = clip.play(frames)[Symbol.asyncIterator]();
  const playNext = async (focus?: Focus): Promise<Framed> => {
    const { done, value: source } = await player.next();
    if (done) throw new Error(`The decoder gave fewer than ${frames.length} frames.`);
    return framePicture(turn(source, options), options, canvas, focus);
  };
  // The first sample is the pass's own first frame, so most clips have no frame decoded twice.
  const samples = spreadSamples(frames, async (index) =>
    index === frames[0] ? playNext() : frameSource(await clip.open(index), options, canvas),
  );
  return {
    canvas,
    count: frames.length,
    samples,
    async *pictures() {
      const focus = options.position === 'attention' ? (await firstNonBlank(samples)).focus : undefined;
      yield samples[0]();
      for (let played = 1; played < frames.length; played++) yield playNext(focus);
      // A decoder may find damage only as it ends.
      await player.next();
    },
    close: async () => player.return?.(),
  };
}

export function animationSeries(clip: Clip, options: PictureOptions & AnimationOptions, canvas: Canvas): Series {
  refuseTooLarge(clip, options);
  const { frames, delaysMs, order } = forwardTimeline(clip.delaysMs, options, clip.tags);
  return { ...playedSeries(clip, frames, options, canvas), order, delaysMs: order.map((index) => delaysMs[index]) };
}
