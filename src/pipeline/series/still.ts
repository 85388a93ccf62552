import type { Remedy, Warning } from '../../basics/warning.js';
import type { AnimationOptions } from '../../contract/options/animation.js';
import { MAX_FRAMES } from '../../contract/options/animation.js';
import type { PictureOptions } from '../../contract/options/picture.js';
import type { Framed } from '../../edit/framing/frame.js';
import type { Canvas } from '../../edit/framing/layout.js';
import { type Clip, frameSource } from '../clip.js';
import { stillFrame } from '../timeline.js';
import { TEN_SECONDS } from './animation.js';
import { frameAfterOpening, isBlank } from './opening.js';
import { lazyPicture, type Series, spreadSamples } from './series.js';

const ANIMATE: Remedy = { label: 'Animate it', options: { frames: 'all', frame: null } };

/** The warning, if one is due, that only one of a file's `count` frames or pages was converted. */
export function droppedFrames(frame: number, count: number, isAnimation: boolean): Warning[] {
  if (count === 1) return [];
  const noun = isAnimation ? 'frame' : 'page';
  const message = `The file has ${count} ${noun}s, and only ${noun} ${frame} was converted. Choose another with \`frame\` (0 to ${count - 1}), or convert them all with frames=all.`;
  const nextPage = { label: 'Next page', options: { frame: (frame + 1) % count, start: null } };
  const animate = count > MAX_FRAMES ? TEN_SECONDS : ANIMATE;
  return [{ code: 'frames-dropped', message, remedies: [isAnimation ? animate : nextPage] }];
}

/** When each frame has a conversion of its own, none is dropped. */
export function withoutDroppedFrames(warnings: readonly Warning[]): Warning[] {
  return warnings.filter(({ code }) => code !== 'frames-dropped');
}

export async function stillSeries(
  clip: Clip,
  options: PictureOptions & AnimationOptions,
  canvas: Canvas,
  framer = frameSource,
): Promise<Series> {
  const framed = async (frame: number): Promise<Framed> => framer(await clip.open(frame), options, canvas);
  const named = stillFrame(clip.delaysMs, options);
  const namedPicture = lazyPicture(() => framed(named));
  const isOursToChoose = options.frame === undefined && options.start === undefined;
  const opensBlank = isOursToChoose && clip.isAnimation && clip.delaysMs.length > 1 && isBlank(await namedPicture());
  const index = opensBlank ? await frameAfterOpening(clip, (source) => frameSource(source, options, canvas)) : named;
  const still = index === named ? namedPicture : lazyPicture(() => framed(index));
  return {
    canvas,
    count: 1,
    chosen: isOursToChoose ? { frame: index } : undefined,
    warnings: droppedFrames(index, clip.delaysMs.length, clip.isAnimation),
    samples: [still],
    // Frames that are converted one by one are all judged by the same ones, so that the background cannot flicker.
    clipSamples: clip.isAnimation
      ? spreadSamples([...clip.delaysMs.keys()], (frame) => (frame === index ? still() : framed(frame)))
      : undefined,
    async *pictures() {
      yield still();
    },
  };
}
