import { areaOf } from '../../basics/geometry.js';
import { linearToSrgb } from '../../basics/srgb.js';
import type { Framed } from '../../edit/framing/frame.js';
import type { Source } from '../../edit/source.js';
import type { Clip } from '../clip.js';

/** A frame with less contrast is blank. That allows for the noise of compressed video. */
const LEAST_CONTRAST = 0.06;
/** A fade is still going on while the contrast grows by this factor from one look to the next. */
const FADING_IN = 1.03;
/** Each frame that is looked at is this much further into the clip than the one before. */
const STRIDE = 1.15;
/** How far the search may decode: 240 frames of 1080p. */
const MAX_SEARCHED_PIXELS = 5e8;

/** The widest range of any channel, from 0 to 1. */
function contrastOf({ layer: { rgba } }: Framed): number {
  const ranges = [0, 1, 2, 3].map((channel) => {
    let [least, most] = [1, 0];
    for (let index = channel; index < rgba.length; index += 4) {
      if (rgba[index] < least) least = rgba[index];
      if (rgba[index] > most) most = rgba[index];
    }
    return linearToSrgb(most) - linearToSrgb(least);
  });
  return Math.max(...ranges);
}

export function isBlank(framed: Framed): boolean {
  return contrastOf(framed) < LEAST_CONTRAST;
}

/** For a clip whose first frame is blank: an early one that shows something, once any fade is over, or else 0. */
export async function frameAfterOpening(clip: Clip, frame: (source: Source) => Promise<Framed>): Promise<number> {
  const reach = clip.frameSize ? Math.floor(MAX_SEARCHED_PIXELS / areaOf(clip.frameSize)) : Infinity;
  const last = Math.min(clip.delaysMs.length - 1, reach);
  const looks: number[] = [];
  for (let index = 1; index < last; index = Math.ceil(index * STRIDE)) looks.push(index);
  looks.push(last);

  let best = { index: 0, contrast: LEAST_CONTRAST };
  let look = 0;
  for await (const source of clip.play(looks)) {
    const contrast = contrastOf(await frame(source));
    if (contrast >= best.contrast * FADING_IN) best = { index: looks[look], contrast };
    else if (best.index > 0) break;
    look++;
  }
  return best.index;
}
