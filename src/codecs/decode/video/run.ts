import { areaOf, type Size } from '../../../basics/geometry.js';
import type { Bitmap } from '../../../edit/source.js';
import { toSrgb } from '../../colour/to-srgb.js';
import type { Ffmpeg } from '../../ffmpeg.js';
import type { Reading } from '../decoder.js';
import { admitTruncation } from '../truncation.js';
import type { VideoTrack } from './probe.js';
import { heedComplaints, startReading } from './reader.js';

export interface RunPlan extends Size {
  readonly first: number;
  readonly last: number;
  readonly isNearest: boolean;
}

/** A decoder may drop a few frames at a cut, and say nothing. */
const MAX_FRAMES_HELD_OVER = 16;

function parametersFor(video: VideoTrack, plan: RunPlan): { before: string[]; after: string[] } {
  const { times, space, hasAlpha, matrix, decoder } = video;
  const { first, last, width, height, isNearest } = plan;
  // Halfway between two frames, no rounding can pick the wrong one.
  const seek = first === 0 ? '' : `-seek_timestamp 1 -ss ${((times[first - 1] + times[first]) / 2).toFixed(6)}`;
  const flags = `${isNearest ? 'neighbor' : 'bicubic'}+accurate_rnd+full_chroma_int`;
  const pixels = hasAlpha ? ['rgba', 'rgba64'] : ['rgb24', 'rgb48'];
  return {
    before: `-threads 2 -filter_threads 1 ${seek} ${decoder ? `-c:v ${decoder}` : ''}`.trim().split(/ +/),
    after: [
      ...['-map', '0:V:0', '-fps_mode', 'passthrough', '-frames:v', String(last + 1 - first)],
      ...['-vf', `scale=${width}:${height}:in_color_matrix=${matrix}:flags=${flags}`],
      ...['-pix_fmt', pixels[space ? 1 : 0], '-threads', '1', '-f', 'rawvideo', 'pipe:1'],
    ],
  };
}

/** Fills `frame` again for each one in the stream. Pipes stall the writer, so nothing piles up. */
async function* refill(frame: Uint8Array, stream: AsyncIterable<Buffer>): AsyncGenerator<void> {
  let filled = 0;
  for await (const chunk of stream) {
    for (let used = 0; used < chunk.length; ) {
      const copied = chunk.copy(frame, filled, used);
      used += copied;
      filled = (filled + copied) % frame.length;
      if (filled === 0) yield;
    }
  }
}

/** One ffmpeg, decoding a stretch of frames at one size. */
export class VideoRun {
  readonly plan: RunPlan;
  readonly #reading: Reading;
  readonly #video: VideoTrack;
  readonly #ffmpeg: Ffmpeg;
  readonly #samples: Uint8Array | Uint16Array;
  readonly #frames: AsyncGenerator<void>;
  #next: number;

  constructor(reading: Reading, video: VideoTrack, plan: RunPlan) {
    this.plan = plan;
    this.#reading = reading;
    this.#video = video;
    this.#next = plan.first;
    this.#samples = new (video.space ? Uint16Array : Uint8Array)(areaOf(plan) * (video.hasAlpha ? 4 : 3));
    this.#ffmpeg = startReading('ffmpeg', reading, parametersFor(video, plan));
    this.#frames = refill(new Uint8Array(this.#samples.buffer), this.#ffmpeg.output);
  }

  /** Frames must be asked for in order. */
  async frame(wanted: number): Promise<Bitmap> {
    const { first, last, width, height } = this.plan;
    while (this.#next <= wanted && !(await this.#frames.next()).done) this.#next++;
    if (this.#next <= wanted || wanted === last) {
      await this.#frames.next();
      await this.#ffmpeg.finish().finally(() => heedComplaints(this.#ffmpeg, this.#reading));
    }
    heedComplaints(this.#ffmpeg, this.#reading);
    if (this.#next === first) throw new Error(`Frame ${first} could not be decoded. ${this.#ffmpeg.log}`);
    if (wanted - this.#next >= MAX_FRAMES_HELD_OVER) admitTruncation(this.#reading, this.#ffmpeg.log);

    const { space, hasAlpha } = this.#video;
    const samples = { width, height, channels: hasAlpha ? 4 : 3, data: this.#samples } as const;
    return space ? toSrgb(samples, space, { isFrame: true }) : { ...samples, data: new Uint8Array(samples.data) };
  }

  stop(): Promise<void> {
    return this.#ffmpeg.stop();
  }
}
