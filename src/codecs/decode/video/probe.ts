import type { Size } from '../../../basics/geometry.js';
import { HgrdError } from '../../../contract/problems.js';
import { type ColourSpace, numberedSpace } from '../../colour/space.js';
import { checkPixels } from '../../errors.js';
import type { Reading } from '../decoder.js';
import { heedComplaints, startReading, unknownCodec } from './reader.js';

/** Its size is upright, in square pixels. */
export interface VideoTrack extends Size {
  /** When each frame is shown, in seconds on the file's own clock, and then when the last one ends. */
  readonly times: readonly number[];
  readonly hasAlpha: boolean;
  /** The decoder to use in place of ffmpeg's first choice. */
  readonly decoder?: string;
  readonly matrix: 'auto' | 'bt709';
  readonly space?: ColourSpace;
}

interface ProbedStream extends Size {
  readonly codec_name?: string;
  readonly pix_fmt?: string;
  readonly sample_aspect_ratio?: string;
  readonly color_space?: string;
  readonly color_transfer?: string;
  readonly color_primaries?: string;
  readonly tags?: Record<string, string>;
  readonly side_data_list?: { rotation?: number }[];
}

interface Packet {
  readonly pts_time?: string;
  readonly duration_time?: string;
  readonly flags: string;
}

const ENTRIES = [
  'stream=codec_name,width,height,pix_fmt,sample_aspect_ratio,color_space,color_transfer,color_primaries',
  'stream_tags=alpha_mode:stream_side_data=rotation:packet=pts_time,duration_time,flags',
].join(':');
/** About four hours at 30 frames a second. */
const MAX_REPORT_BYTES = 32 * 2 ** 20;
const LONE_FRAME_SECONDS = 0.1;
/** Players take video of this height and more to be BT.709 unless it says otherwise, and ffmpeg does not. */
const HD_HEIGHT = 720;
/** ffmpeg's names for the numbers of ITU-T H.273. */
const PRIMARIES: Record<string, number> = { bt470m: 4, film: 8, bt2020: 9, smpte428: 10, smpte431: 11, smpte432: 12 };
const CURVES: Record<string, number> = {
  linear: 8,
  log100: 9,
  log316: 10,
  smpte2084: 16,
  smpte428: 17,
  'arib-std-b67': 18,
};
/** WebM keeps transparency beside the picture, where only libvpx looks for it. */
const ALPHA_DECODERS: Record<string, string> = { vp8: 'libvpx', vp9: 'libvpx-vp9' };

async function report(reading: Reading): Promise<{ streams?: ProbedStream[]; packets?: Packet[] }> {
  const after = ['-select_streams', 'V:0', '-show_entries', ENTRIES, '-of', 'json=compact=1'];
  const ffprobe = startReading('ffprobe', reading, { after });
  try {
    let text = '';
    for await (const chunk of ffprobe.output) {
      text += chunk.toString('latin1');
      if (text.length > MAX_REPORT_BYTES) {
        throw new HgrdError('too-complex', 'The video has too many frames to list. Send a shorter clip of it.');
      }
    }
    await ffprobe.finish().finally(() => heedComplaints(ffprobe, reading));
    return JSON.parse(text);
  } finally {
    await ffprobe.stop();
  }
}

function timesOf(packets: Packet[]): number[] {
  // A clip cut without re-encoding starts with frames that are only there to be built on, marked D.
  const shown = packets
    .filter(({ pts_time, flags }) => pts_time !== undefined && !flags.includes('D'))
    .map(({ pts_time, duration_time }) => ({ start: Number(pts_time), length: Number(duration_time) }))
    .sort((one, other) => one.start - other.start);
  const [last, before] = [shown.at(-1), shown.at(-2)];
  if (!last) throw new Error('The video has no frames.');
  const length = last.length || (before && last.start - before.start) || LONE_FRAME_SECONDS;
  return [...shown.map(({ start }) => start), last.start + length];
}

function uprightSize({ width, height, sample_aspect_ratio = '', side_data_list = [] }: ProbedStream): Size {
  const [across, down] = sample_aspect_ratio.split(':').map(Number);
  const shownWidth = Math.max(1, Math.round(width * (across > 0 && down > 0 ? across / down : 1)));
  const isTurned = side_data_list.some(({ rotation = 0 }) => Math.abs(Math.round(rotation)) % 180 === 90);
  return isTurned ? { width: height, height: shownWidth } : { width: shownWidth, height };
}

/** Reads a video's index, and decodes no more than it takes to learn the picture's size. */
export async function probeVideo(reading: Reading): Promise<VideoTrack> {
  const { streams: [stream] = [], packets = [] } = await report(reading);
  if (!stream) throw new HgrdError('not-a-picture', 'The file is a sound file, with no video in it. Send a picture.');
  if (!stream.codec_name) throw unknownCodec();
  if (!(stream.width > 0 && stream.height > 0)) throw new Error('The video states no size.');
  const size = uprightSize(stream);
  for (const each of [stream, size]) checkPixels(each, reading.maxPixels);
  const decoder = Object.values(stream.tags ?? {}).includes('1') ? ALPHA_DECODERS[stream.codec_name] : undefined;
  return {
    ...size,
    times: timesOf(packets),
    hasAlpha: decoder !== undefined || /^(yuva|gbrap|ya|[rgb]{3}a|a[rgb]{3})/.test(stream.pix_fmt ?? ''),
    decoder,
    matrix: !stream.color_space && Math.min(stream.width, stream.height) >= HD_HEIGHT ? 'bt709' : 'auto',
    space: numberedSpace(PRIMARIES[stream.color_primaries ?? ''], CURVES[stream.color_transfer ?? '']),
  };
}
