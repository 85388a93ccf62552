import type { Reading } from '../decode/decoder.js';
import { startReading } from '../decode/video/reader.js';
import type { Ffmpeg } from '../ffmpeg.js';

/** A clip's sound never takes more than this for each second that the clip has begun. */
export const MAX_SOUND_BYTES_PER_SECOND = 12_000;
/** A longer clip keeps no sound, so a job's room has a bound even before its length is known. */
export const MAX_SOUND_SECONDS = 120;

const SAMPLE_RATE = 48_000;
/** The encoder puts one frame of silence first, which a player must be told to skip. */
export const SOUND_LEAD_SECONDS = 1024 / SAMPLE_RATE;
const MAX_REPORT_BYTES = 2 ** 20;

async function outputOf(program: Ffmpeg, maxBytes: number): Promise<Buffer> {
  try {
    const output = await program.readOutput(maxBytes);
    if (!output) throw new Error(`It gave more than ${maxBytes} bytes.`);
    await program.finish();
    return output;
  } finally {
    await program.stop();
  }
}

/** When the first frame is shown, on the file's own clock, or undefined if the file has no sound. */
export async function findSound(reading: Reading): Promise<number | undefined> {
  const after = ['-show_entries', 'stream=codec_type,start_time:stream_disposition=attached_pic', '-of', 'json'];
  const report = await outputOf(startReading('ffprobe', reading, { after }), MAX_REPORT_BYTES);
  const streams: { codec_type?: string; start_time?: string; disposition?: { attached_pic: number } }[] = JSON.parse(
    report.toString(),
  ).streams;
  if (!streams.some(({ codec_type }) => codec_type === 'audio')) return undefined;
  const video = streams.find(({ codec_type, disposition }) => codec_type === 'video' && !disposition?.attached_pic);
  return Number(video?.start_time) || 0;
}

/** A stretch of a video's sound as AAC in ADTS frames. It may end early, or be empty. */
export function encodeSound(reading: Reading, from: number, seconds: number): Promise<Buffer> {
  const filters = [
    `asetpts=PTS-(${from.toFixed(6)})/TB`,
    `atrim=start=0:end=${seconds}`,
    // Any gap or overlap of a hundredth of a second is mended, so the sound cannot drift from the picture.
    `aresample=${SAMPLE_RATE}:async=1:min_hard_comp=0.01:first_pts=0`,
    'aformat=channel_layouts=mono|stereo',
  ];
  const encoding = `-t ${seconds} -c:a aac -aac_coder fast -b:a 80k -f adts pipe:1`.split(' ');
  const after = ['-map', '0:a:0', '-af', filters.join(), ...encoding];
  const ffmpeg = startReading('ffmpeg', reading, { before: ['-copyts'], after });
  return outputOf(ffmpeg, Math.ceil(seconds) * MAX_SOUND_BYTES_PER_SECOND);
}
