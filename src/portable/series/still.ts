import type { AnimationOptions } from '../../contract/options/animation.js';
import type { PictureOptions } from '../../contract/options/picture.js';
import type { Warning } from '../../core/picture.js';
import type { Framed } from '../../picture/framing/frame.js';
import type { Canvas } from '../../picture/framing/layout.js';
import { type Clip, frameSource } from '../clip.js';
import { stillFrame } from '../timeline.js';
import { type Series, sampleOf, spreadSamples } from './series.js';

export function droppedFrames({ delaysMs: { length: count }, isAnimation }: Clip, frame: number): Warning[] {
  if (count === 1) return [];
  const noun = isAnimation ? 'frame' : 'page';
  const message = `The file has ${count} ${noun}s, and only ${noun} ${frame} was converted. Choose another with \`frame\` (0 to ${count - 1}), or convert them all with frames=all.`;
  return [{ code: 'frames-dropped', message }];
}

export function stillSeries(
  clip: Clip,
  options: PictureOptions & AnimationOptions,
  canvas: Canvas,
  framer = frameSource,
): Series {
  const index = stillFrame(clip.delaysMs, options);
  const framed = async (frame: number): Promise<Framed> => framer(await clip.open(frame), options, canvas);
  const still = sampleOf(() => framed(index));
  return {
    canvas,
    count: 1,
    warnings: droppedFrames(clip, index),
    samples: [still],
    // Frames that are converted one by one are all judged by the same ones, so that the background cannot flicker.
    backgroundSamples: clip.isAnimation
      ? spreadSamples([...clip.delaysMs.keys()], (frame) => (frame === index ? still() : framed(frame)))
      : undefined,
    async *pictures() {
      yield still();
    },
  };
}
