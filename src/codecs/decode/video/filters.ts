import type { Size } from '../../../basics/geometry.js';
import type { VideoTrack } from './probe.js';

/** How frames are to come out of ffmpeg. */
export interface FrameShape extends Size {
  readonly isNearest: boolean;
}

/** Frames whose shapes differ by less than this share are stretched, and get no bars. */
const SAME_SHAPE = 0.02;

/** The span of times that are taken for this frame's. It reaches halfway to each neighbour, to allow for rounding. */
export function spanOfFrame({ times }: VideoTrack, frame: number): { from: number; to: number } {
  const before = times[frame - 1] ?? 2 * times[0] - times[1];
  return { from: Math.floor((before + times[frame]) / 2) + 1, to: Math.floor((times[frame] + times[frame + 1]) / 2) };
}

/** Nested in halves, since ffmpeg limits the depth of an expression. */
function sumExpression(terms: readonly string[]): string {
  const half = terms.length >> 1;
  return half === 0 ? terms[0] : `(${sumExpression(terms.slice(0, half))}+${sumExpression(terms.slice(half))})`;
}

/** Passes only these frames, which ascend, so that no other is scaled or piped. */
export function selecting(video: VideoTrack, frames: readonly number[]): string {
  const spans: { from: number; to: number }[] = [];
  for (const [index, frame] of frames.entries()) {
    const span = spanOfFrame(video, frame);
    if (frame - frames[index - 1] <= 1) spans[spans.length - 1].to = span.to;
    else spans.push(span);
  }
  return `select='${sumExpression(spans.map(({ from, to }) => `between(pts,${from},${to})`))}'`;
}

/** Colours that are still to be converted keep 16 bits. */
export function pixelFormatOf({ hasAlpha, space }: VideoTrack): string {
  const [shallow, deep] = hasAlpha ? ['rgba', 'rgba64'] : ['rgb24', 'rgb48'];
  return space ? deep : shallow;
}

/** Scales each frame to RGB of one size. A frame whose shape is not the track's keeps it, between bars. */
export function scaling(video: VideoTrack, { width, height, isNearest }: FrameShape): string[] {
  const { matrix } = video;
  const aspect = video.width / video.height;
  const side = (full: number, share: string): string =>
    `'max(1,${full}*if(lt(${share},${1 - SAME_SHAPE}),${share},1))'`;
  const size = `w=${side(width, `dar/${aspect}`)}:h=${side(height, `${aspect}/dar`)}`;
  const flags = `${isNearest ? 'neighbor' : 'bicubic'}+accurate_rnd+full_chroma_int`;
  return [
    // Newer versions refuse to scale frames with rare colour tags. The primaries and the curve are dealt with here.
    `setparams=color_primaries=unknown:color_trc=unknown${matrix ? `:colorspace=${matrix}` : ''}`,
    `scale=${size}:flags=${flags}`,
    `format=${pixelFormatOf(video)}`,
    `pad=${width}:${height}:-1:-1:black@0`,
  ];
}
