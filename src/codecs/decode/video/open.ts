import { isDeepStrictEqual } from 'node:util';
import { stretched } from '../../../basics/geometry.js';
import { exifOrientation } from '../../../edit/framing/orientation.js';
import type { Bitmap, Source, View, ViewRequest } from '../../../edit/source.js';
import type { DecodedFile, Reading } from '../decoder.js';
import { MAX_HELD_PIXELS, spareDetail } from '../pixels.js';
import { sizeFor, snapped } from '../shrink.js';
import type { FrameShape } from './filters.js';
import { probeVideo, type VideoTrack } from './probe.js';
import { VideoRun } from './run.js';

/** From here on it is ffmpeg that shrinks each frame, which is far quicker than passing it on whole. */
const LEAST_REDUCTION = 1.5;

function sourceOf(video: VideoTrack, decode: (shape: FrameShape) => Promise<Bitmap>): Source {
  const { width, height } = video;
  const view = async (request: ViewRequest): Promise<View> => {
    const { window, detail, isNearest } = request;
    const isShrunk = isNearest ? width * height > MAX_HELD_PIXELS : spareDetail(request) >= LEAST_REDUCTION;
    const size = isShrunk ? sizeFor(video, request, 1) : { width, height };
    const bitmap = await decode({ ...size, isNearest });
    return isShrunk ? snapped({ bitmap, window: stretched(window, video, size) }, detail) : { bitmap, window };
  };
  return { width, height, orientation: exifOrientation(), view };
}

/** A video, through the system's ffmpeg. It starts when a frame is viewed, and so knows what size to give. */
export async function openVideo(reading: Reading): Promise<DecodedFile> {
  const video = await probeVideo(reading);

  const open = async (frame: number): Promise<Source> =>
    sourceOf(video, (shape) => {
      const run = new VideoRun(reading, video, shape, [frame]);
      return run.frame(frame).finally(() => run.stop());
    });

  async function* play(frames: readonly number[]): AsyncGenerator<Source> {
    let run: VideoRun | undefined;
    const decode = async (frame: number, shape: FrameShape): Promise<Bitmap> => {
      if (!run || !isDeepStrictEqual(run.shape, shape)) {
        await run?.stop();
        run = new VideoRun(reading, video, shape, frames.slice(frames.indexOf(frame)));
      }
      return run.frame(frame);
    };
    try {
      for (const frame of frames) yield sourceOf(video, (shape) => decode(frame, shape));
    } finally {
      await run?.stop();
    }
  }

  const delaysMs = video.times.slice(1).map((end, frame) => (end - video.times[frame]) / 1000);
  const frameSize = { width: video.width, height: video.height };
  return { delaysMs, hasExactDelays: true, isAnimation: true, frameSize, open, play };
}
