import type { HgrdError } from '../../../contract/problems.js';
import { checkPixels, unsupported } from '../../errors.js';
import { Ffmpeg } from '../../ffmpeg.js';
import type { Reading } from '../decoder.js';
import { admitTruncation } from '../truncation.js';

/** Decoders also grumble at files that are whole, above all after a seek. These are the complaints that mean lost pixels. */
const DAMAGE = /error while decoding|decoding error|error submitting packet|partial file|ended prematurely/i;
const NO_DECODER = /decoder.* not found|no decoder found|unknown decoder|unsupported codec/i;

/**
 * Starts a program on the upload. It gets the bytes through a pipe, which its cache lets it seek in, and may use no
 * other protocol or container: so a file that names other files or addresses reaches none.
 */
export function startReading(
  program: 'ffmpeg' | 'ffprobe',
  { bytes, format, maxPixels }: Reading,
  { before = [], after }: { before?: string[]; after: string[] },
): Ffmpeg {
  const container = format === 'webm' ? 'matroska' : 'mov';
  const input = [
    ...['-protocol_whitelist', 'cache,pipe', '-format_whitelist', container, '-f', container],
    ...['-max_pixels', String(Math.min(maxPixels, 2 ** 31 - 1)), '-read_ahead_limit', '-1', '-i', 'cache:pipe:0'],
  ];
  const ffmpeg = new Ffmpeg(program, [...before, ...input, ...after], 'video-unavailable');
  ffmpeg.input.end(bytes);
  return ffmpeg;
}

export function unknownCodec(cause?: unknown): HgrdError {
  return unsupported('The video is in a codec that this ffmpeg cannot decode. Convert it to H.264 or VP9.', cause);
}

/** Turns what the program has logged into the refusal or warning that it stands for. */
export function heedComplaints({ log }: Ffmpeg, reading: Reading): void {
  const [, width, height] = /Picture size (\d+)x(\d+) exceeds/.exec(log) ?? [];
  if (width) checkPixels({ width: Number(width), height: Number(height) }, reading.maxPixels);
  if (NO_DECODER.test(log)) throw unknownCodec(log);
  if (DAMAGE.test(log)) admitTruncation(reading, log);
}
