import type { Remedy } from '../../basics/warning.js';
import { type AnimationOptions, MAX_FRAMES } from '../../contract/options/animation.js';
import type { PictureOptions } from '../../contract/options/picture.js';
import { invalidOptions } from '../../contract/problems.js';
import type { Focus } from '../../edit/framing/attention.js';
import { type Framed, framePicture } from '../../edit/framing/frame.js';
import type { Canvas } from '../../edit/framing/layout.js';
import { turn } from '../../edit/framing/turned.js';
import { type Clip, frameSource } from '../clip.js';
import { measureTimeline, timelineOf } from '../timeline.js';
import { firstNonBlank, type Series, spreadSamples } from './series.js';

/** Below this rate, a shorter part is the better advice. */
const LOWEST_ADVISED_FPS = 5;

export const TEN_SECONDS: Remedy = {
  label: 'Animate 10 seconds',
  options: { frames: 'all', frame: null, fps: 15, duration: 10 },
};

function refuseTooLong(clip: Clip, options: AnimationOptions): void {
  const { count, seconds } = measureTimeline(clip.delaysMs, options);
  if (count <= MAX_FRAMES) return;
  const fps = Math.floor(MAX_FRAMES / seconds);
  // A tenth short, since frames need not be evenly spaced.
  const duration = Number(((0.9 * seconds * MAX_FRAMES) / count).toPrecision(2));
  const fewer = fps >= LOWEST_ADVISED_FPS ? `Keep fewer with fps=${fps}, or a part` : 'Keep fewer with fps, or a part';
  const message = `The animation would have ${count} frames, and the limit is ${MAX_FRAMES}. ${fewer} with start and duration=${duration}.`;
  const slower = fps >= LOWEST_ADVISED_FPS ? [{ label: `Keep ${fps} frames a second`, options: { fps } }] : [];
  throw invalidOptions([{ field: 'frames', message, remedies: [...slower, TEN_SECONDS] }]);
}

/** These frames of a clip, decoded in one pass and all framed alike. */
export function playedSeries(clip: Clip, frames: readonly number[], options: PictureOptions, canvas: Canvas): Series {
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
  refuseTooLong(clip, options);
  const { frames, delaysMs } = timelineOf(clip.delaysMs, options);
  return { ...playedSeries(clip, frames, options, canvas), delaysMs };
}
