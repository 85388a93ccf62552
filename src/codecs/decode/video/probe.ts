import type { Size } from '../../../basics/geometry.js';
import { HgrdError } from '../../../contract/problems.js';
import { type ColourSpace, numberedSpace } from '../../colour/space.js';
import { checkPixels } from '../../errors.js';
import { isVideoCutShort } from '../../headers/video-length.js';
import { Warnings } from '../../warnings.js';
import { type Reading, sharedWithRecent } from '../decoder.js';
import { admitTruncation } from '../truncation.js';
import { heedComplaints, startReading, unknownCodec } from './reader.js';
import { type FrameTimes, frameTimesOf, type Packet } from './times.js';

/** Its size is upright, in square pixels. */
export interface VideoTrack extends Size, FrameTimes {
  readonly hasAlpha: boolean;
  /** What ffmpeg must be told to decode it rightly. */
  readonly inputOptions: readonly string[];
  /** The colour matrix to use in place of the one that the frames state. */
  readonly matrix?: string;
  readonly space?: ColourSpace;
}

interface ProbedStream extends Size {
  readonly codec_name?: string;
  readonly pix_fmt?: string;
  readonly field_order?: string;
  readonly sample_aspect_ratio?: string;
  readonly color_space?: string;
  readonly color_transfer?: string;
  readonly color_primaries?: string;
  readonly tags?: Record<string, string>;
  readonly side_data_list?: Partial<Record<'rotation' | `crop_${'left' | 'right' | 'top' | 'bottom'}`, number>>[];
}

interface Report {
  readonly streams?: ProbedStream[];
  readonly packets?: Packet[];
  readonly library_versions?: { name: string; major: number }[];
}

const ENTRIES = [
  'stream=codec_name,width,height,pix_fmt,field_order,sample_aspect_ratio,color_space,color_transfer,color_primaries',
  'stream_tags=alpha_mode',
  'stream_side_data=rotation,crop_left,crop_right,crop_top,crop_bottom',
  'packet=pts_time,duration_time,flags',
].join(':');
/** About four hours at 30 frames a second. */
const MAX_REPORT_BYTES = 32 * 2 ** 20;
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
/** The colour matrices that every version of ffmpeg can undo. */
const USUAL_MATRICES = ['gbr', 'bt709', 'fcc', 'bt470bg', 'smpte170m', 'smpte240m', 'bt2020nc'];
/** ffmpeg 7 refuses a "reserved" matrix before any filter can mend it. These make it "unspecified" in the stream. */
const MATRIX_ERASERS: Record<string, string> = {
  h264: 'h264_metadata=matrix_coefficients=2',
  hevc: 'hevc_metadata=matrix_coefficients=2',
  av1: 'av1_metadata=matrix_coefficients=2',
  mpeg2video: 'mpeg2_metadata=matrix_coefficients=2',
  vp9: 'vp9_metadata=color_space=unknown',
  prores: 'prores_metadata=colorspace=smpte170m',
};
const LIBAVFILTER_OF_FFMPEG_7 = 10;
/** WebM keeps transparency beside the picture, where only libvpx looks for it. */
const ALPHA_DECODERS: Record<string, string> = { vp8: 'libvpx', vp9: 'libvpx-vp9' };

async function report(reading: Reading): Promise<Report> {
  const after = ['-select_streams', 'V:0', '-show_library_versions', '-show_entries', ENTRIES, '-of', 'json=compact=1'];
  const ffprobe = startReading('ffprobe', reading, { after });
  try {
    const output = await ffprobe.readOutput(MAX_REPORT_BYTES);
    if (!output)
      throw new HgrdError('too-complex', 'The video has too many frames to list. Send a shorter clip of it.');
    await ffprobe.finish().finally(() => heedComplaints(ffprobe, reading));
    return JSON.parse(output.toString('latin1'));
  } finally {
    await ffprobe.stop();
  }
}

/** From version 7.1, ffmpeg reports and applies the crop that a container states. */
function uprightSize({ sample_aspect_ratio = '', side_data_list = [], ...stored }: ProbedStream): Size {
  const {
    rotation = 0,
    crop_left = 0,
    crop_right = 0,
    crop_top = 0,
    crop_bottom = 0,
  } = Object.assign({}, ...side_data_list);
  const [across, down] = sample_aspect_ratio.split(':').map(Number);
  const stretch = across > 0 && down > 0 ? across / down : 1;
  const width = Math.max(1, Math.round((stored.width - crop_left - crop_right) * stretch));
  const height = Math.max(1, stored.height - crop_top - crop_bottom);
  return Math.abs(Math.round(rotation)) % 180 === 90 ? { width: height, height: width } : { width, height };
}

function matrixFor({ color_space = 'reserved', width, height }: ProbedStream, warnings: Warnings): string | undefined {
  if (USUAL_MATRICES.includes(color_space)) return undefined;
  if (color_space === 'bt2020c') return 'bt2020nc';
  if (color_space !== 'reserved') warnings.addUndrawn(`the true colours of its ${color_space} colour matrix`);
  return Math.min(width, height) >= HD_HEIGHT ? 'bt709' : 'smpte170m';
}

async function readTrack(reading: Reading): Promise<VideoTrack> {
  const { streams: [stream] = [], packets = [], library_versions: libraries = [] } = await report(reading);
  if (!stream) throw new HgrdError('not-a-picture', 'The file is a sound file, with no video in it. Send a picture.');
  const { codec_name: codec, width, height } = stream;
  if (!codec) throw unknownCodec();
  if (!(width > 0 && height > 0)) throw new Error('The video states no size.');
  if (isVideoCutShort(reading.bytes, reading.format)) admitTruncation(reading);
  const size = uprightSize(stream);
  for (const each of [stream, size]) checkPixels(each, reading.maxPixels);
  const decoder = Object.values(stream.tags ?? {}).includes('1') ? ALPHA_DECODERS[codec] : undefined;
  const isSeven = libraries.some(({ name, major }) => name === 'libavfilter' && major === LIBAVFILTER_OF_FFMPEG_7);
  const eraser = isSeven && stream.color_space === 'reserved' ? MATRIX_ERASERS[codec] : undefined;
  const inputOptions = [...(decoder ? ['-c:v', decoder] : []), ...(eraser ? ['-bsf:v', eraser] : [])];
  const isInterlaced = /^[tb]{2}$/.test(stream.field_order ?? '');
  return {
    ...size,
    ...(await frameTimesOf(reading, packets, { width, height, codec, isInterlaced, inputOptions })),
    hasAlpha: decoder !== undefined || /^(yuva|gbrap|ya|[rgb]{3}a|a[rgb]{3})/.test(stream.pix_fmt ?? ''),
    inputOptions,
    matrix: matrixFor(stream, reading.warnings),
    space: numberedSpace(PRIMARIES[stream.color_primaries ?? ''], CURVES[stream.color_transfer ?? '']),
  };
}

/** Finds a video's size, its colours and the time of each frame. */
export async function probeVideo(reading: Reading): Promise<VideoTrack> {
  const known = sharedWithRecent<{ track?: VideoTrack; warnings: Warnings }>(reading, 'video', () => ({
    warnings: new Warnings(),
  }));
  known.track ??= await readTrack({ ...reading, warnings: known.warnings });
  reading.warnings.addAll(known.warnings);
  return known.track;
}
