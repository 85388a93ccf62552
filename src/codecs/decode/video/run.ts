import { areaOf } from '../../../basics/geometry.js';
import type { Bitmap } from '../../../edit/source.js';
import { toSrgb } from '../../colour/to-srgb.js';
import type { Ffmpeg } from '../../ffmpeg.js';
import type { Reading } from '../decoder.js';
import { admitTruncation } from '../truncation.js';
import { REPORT_TIME, reportedTimes, startDecoding } from './decoding.js';
import { type FrameShape, pixelFormatOf, scaling, selecting, spanOfFrame } from './filters.js';
import type { VideoTrack } from './probe.js';
import { heedComplaints } from './reader.js';

/** One ffmpeg, and the frames that come out of it with their times. */
interface Pass {
  readonly ffmpeg: Ffmpeg;
  readonly hasSought: boolean;
  readonly times: AsyncGenerator<number>;
  readonly frames: AsyncGenerator<void>;
}

/** A seek can land after the frame, in an open GOP or a fragmented MP4. So it aims one keyframe earlier than it must. */
function seekingTo({ times, keyTimes }: VideoTrack, frame: number): string[] {
  const time = keyTimes[keyTimes.findLastIndex((key) => key <= times[frame]) - 1];
  return time > Math.max(0, times[0]) ? ['-noaccurate_seek', '-seek_timestamp', '1', '-ss', `${time}us`] : [];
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

/** Decodes some frames of a video at one size. Each is known by its own time, and never by counting. */
export class VideoRun {
  readonly shape: FrameShape;
  readonly #reading: Reading;
  readonly #video: VideoTrack;
  readonly #frames: readonly number[];
  readonly #samples: Uint8Array | Uint16Array;
  #pass: Pass;
  /** The time of the frame that `#samples` holds. */
  #time = -Infinity;

  /** `frames` ascend, and may repeat. */
  constructor(reading: Reading, video: VideoTrack, shape: FrameShape, frames: readonly number[]) {
    this.shape = shape;
    this.#reading = reading;
    this.#video = video;
    this.#frames = frames;
    this.#samples = new (video.space ? Uint16Array : Uint8Array)(areaOf(shape) * (video.hasAlpha ? 4 : 3));
    this.#pass = this.#start(seekingTo(video, frames[0]));
  }

  #start(seek: string[]): Pass {
    const ffmpeg = startDecoding(this.#reading, {
      before: [...this.#video.inputOptions, ...seek],
      filters: [selecting(this.#video, this.#frames), REPORT_TIME, ...scaling(this.#video, this.shape)],
      after: [
        '-pix_fmt',
        pixelFormatOf(this.#video),
        '-threads',
        '1',
        '-flush_packets',
        '1',
        '-f',
        'rawvideo',
        'pipe:1',
      ],
    });
    const frames = refill(new Uint8Array(this.#samples.buffer), ffmpeg.output);
    return { ffmpeg, hasSought: seek.length > 0, times: reportedTimes(ffmpeg), frames };
  }

  /** Reads on until this frame, a later one or the end, and says whether it came. */
  async #reach(frame: number): Promise<boolean> {
    const { from, to } = spanOfFrame(this.#video, frame);
    const { ffmpeg, times, frames } = this.#pass;
    while (!(this.#time >= from)) {
      const [time, pixels] = await Promise.all([times.next(), frames.next()]);
      if (time.done || pixels.done) {
        await Promise.all([times.return(undefined), frames.return(undefined)]);
        await ffmpeg.finish().finally(() => heedComplaints(ffmpeg, this.#reading));
        return false;
      }
      this.#time = time.value;
    }
    return this.#time <= to;
  }

  /** Frames must be asked for in order. One that is lost is damage: if that is tolerated, a neighbour stands in for it. */
  async frame(wanted: number): Promise<Bitmap> {
    let isFound = await this.#reach(wanted);
    if (!isFound && this.#pass.hasSought) {
      // An index can be wrong about its keyframes.
      await this.stop();
      this.#time = -Infinity;
      this.#pass = this.#start([]);
      isFound = await this.#reach(wanted);
    }
    const { ffmpeg } = this.#pass;
    // Only once it has ended is its log sure to be whole.
    if (wanted === this.#frames.at(-1)) await this.stop();
    heedComplaints(ffmpeg, this.#reading);
    if (this.#time === -Infinity) throw new Error(`Frame ${wanted} could not be decoded. ${ffmpeg.log}`);
    if (!isFound) admitTruncation(this.#reading, ffmpeg.log);

    const { space, hasAlpha } = this.#video;
    const { width, height } = this.shape;
    const samples = { width, height, channels: hasAlpha ? 4 : 3, data: this.#samples } as const;
    return space ? toSrgb(samples, space, { isFrame: true }) : { ...samples, data: new Uint8Array(samples.data) };
  }

  stop(): Promise<void> {
    return this.#pass.ffmpeg.stop();
  }
}
