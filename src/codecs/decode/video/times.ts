import { areaOf, type Size } from '../../../basics/geometry.js';
import { HgrdError } from '../../../contract/problems.js';
import type { Reading } from '../decoder.js';
import { REPORT_TIME, reportedTimes, startDecoding, statesTimes } from './decoding.js';
import { heedRefusals } from './reader.js';

/** In microseconds. */
export interface FrameTimes {
  /** When each frame is shown, and then when the last one ends. */
  readonly times: readonly number[];
  /** The keyframes that can be sought. */
  readonly keyTimes: readonly number[];
}

export interface Packet {
  readonly pts_time?: string;
  readonly duration_time?: string;
  readonly flags: string;
}

interface Track extends Size {
  readonly codec: string;
  readonly isInterlaced: boolean;
  readonly inputOptions: readonly string[];
}

const LONE_FRAME_MICROSECONDS = 100_000;
/** VP8 has hidden frames, and the others have packets that only repeat the frame before. */
const CODECS_WITH_UNSHOWN_PACKETS = ['vp8', 'mpeg4', 'theora'];
/** About five minutes of 1080p at 30 frames a second. */
const MAX_LISTED_PIXELS = 20e9;

function microseconds(seconds: string | undefined): number {
  return Math.round(1e6 * Number(seconds));
}

/** The frames' times, if each packet is sure to be one frame. */
function timesOfPackets(packets: readonly Packet[], { codec, isInterlaced }: Track): number[] | undefined {
  // An interlaced frame may come as two packets.
  if (isInterlaced || CODECS_WITH_UNSHOWN_PACKETS.includes(codec)) return undefined;
  // A clip cut without re-encoding starts with frames that are only there to be built on, marked D.
  const times = packets.filter(({ flags }) => !flags.includes('D')).map(({ pts_time }) => microseconds(pts_time));
  // Whatever is shown before the first keyframe is built on frames that are gone.
  const start = packets[0].flags.includes('K') ? microseconds(packets[0].pts_time) : Number.NaN;
  const isSure = times.every((time) => time >= start) && new Set(times).size === times.length;
  return isSure ? times.sort((one, other) => one - other) : undefined;
}

/** Decodes the whole track, to see which frames come out. Damage is left for the frames that are converted. */
async function timesOfFrames(reading: Reading, packetCount: number, track: Track): Promise<number[]> {
  if (packetCount * areaOf(track) > MAX_LISTED_PIXELS) {
    throw new HgrdError(
      'too-many-pixels',
      `The video has ${packetCount} frames of ${track.width}×${track.height}, and one of its kind must be decoded whole to find any frame. Send a shorter clip of it, or convert it to MP4 with H.264.`,
    );
  }
  const ffmpeg = startDecoding(reading, {
    before: [...track.inputOptions, '-noautorotate', '-skip_loop_filter', 'all'],
    filters: [REPORT_TIME],
    after: ['-max_error_rate', '1', '-f', 'null', '-'],
  });
  try {
    const times: number[] = [];
    for await (const time of reportedTimes(ffmpeg)) if (time > (times.at(-1) ?? -Infinity)) times.push(time);
    await ffmpeg.finish().finally(() => heedRefusals(ffmpeg, reading));
    return times;
  } finally {
    await ffmpeg.stop();
  }
}

export async function frameTimesOf(reading: Reading, packets: readonly Packet[], track: Track): Promise<FrameTimes> {
  if (packets.length === 0) throw new Error('The video has no frames.');
  const timed = statesTimes(reading.format) ? packets.filter(({ pts_time }) => pts_time !== undefined) : [];
  const stated = timed.length === packets.length ? timesOfPackets(packets, track) : undefined;
  const starts = stated ?? (await timesOfFrames(reading, packets.length, track));
  if (starts.length === 0) throw new Error('The video has no frames.');

  const [last, before] = [starts[starts.length - 1], starts[starts.length - 2]];
  const lastPacket = timed.findLast(({ pts_time }) => microseconds(pts_time) === last);
  const length = microseconds(lastPacket?.duration_time) || last - before || LONE_FRAME_MICROSECONDS;
  const keyTimes = timed.filter(({ flags }) => flags.includes('K')).map(({ pts_time }) => microseconds(pts_time));
  return { times: [...starts, last + length], keyTimes };
}
