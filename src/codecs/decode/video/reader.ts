import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HgrdError } from '../../../contract/problems.js';
import { checkPixels, unsupported } from '../../errors.js';
import { Ffmpeg } from '../../ffmpeg.js';
import { containerOf } from '../../format.js';
import type { Reading } from '../decoder.js';
import { admitTruncation } from '../truncation.js';

/** Decoders also grumble at files that are whole, above all after a seek. These are the complaints that mean lost pixels. */
const DAMAGE = /error while decoding|decoding error|error submitting packet|partial file|ended prematurely/i;
const NO_DECODER = /decoder.* not found|no decoder found|unknown decoder|unsupported codec/i;

/** Many containers cannot be read from a pipe, since they keep their index at the end. */
function writeTemporary(bytes: Buffer): string {
  const path = join(tmpdir(), `hgrd-${randomUUID()}`);
  try {
    writeFileSync(path, bytes, { flag: 'wx', mode: 0o600 });
    return path;
  } catch (cause) {
    if (existsSync(path)) rmSync(path);
    throw new HgrdError(
      'internal-error',
      'The video could not be read, because the temporary folder where hgrd runs is full, missing or read-only. Nothing is wrong with the file. Make room there, or name another folder in TMPDIR.',
      { cause },
    );
  }
}

/** Starts a program on a copy of the upload. It may use only the sniffed container, and none of those opens other files. */
export function startReading(
  program: 'ffmpeg' | 'ffprobe',
  { bytes, format, maxPixels }: Reading,
  { before = [], after }: { before?: string[]; after: string[] },
): Ffmpeg {
  const container = String(containerOf(format));
  const guards = [
    // ffmpeg would otherwise take the bytes of its standard input for key presses.
    ...(program === 'ffmpeg' ? ['-nostdin'] : []),
    ...['-protocol_whitelist', 'file', '-format_whitelist', container, '-f', container],
    ...['-max_pixels', String(Math.min(maxPixels, 2 ** 31 - 1))],
  ];
  const start = (name: string, stdin?: number): Ffmpeg =>
    new Ffmpeg(program, [...before, ...guards, '-i', `file:${name}`, ...after], 'video-unavailable', stdin);
  const path = writeTemporary(bytes);
  if (process.platform === 'win32') {
    const ffmpeg = start(path);
    void ffmpeg.ended.then(() => rm(path, { maxRetries: 5, recursive: true })).catch(() => {});
    return ffmpeg;
  }
  // Elsewhere an open file needs no name, so nothing is left behind even if this process is killed.
  const file = openSync(path, 'r');
  try {
    rmSync(path);
    return start('/dev/stdin', file);
  } finally {
    closeSync(file);
  }
}

export function unknownCodec(cause?: unknown): HgrdError {
  return unsupported('The video is in a codec that this ffmpeg cannot decode. Convert it to H.264 or VP9.', cause);
}

/** Throws if the program has logged that the video is beyond it. */
export function heedRefusals({ log }: Ffmpeg, { maxPixels }: Reading): void {
  const [, width, height] = /Picture size (\d+)x(\d+) exceeds/.exec(log) ?? [];
  if (width) checkPixels({ width: Number(width), height: Number(height) }, maxPixels);
  if (NO_DECODER.test(log)) throw unknownCodec(log);
}

/** Turns what the program has logged into the refusal or warning that it stands for. */
export function heedComplaints(ffmpeg: Ffmpeg, reading: Reading): void {
  heedRefusals(ffmpeg, reading);
  if (DAMAGE.test(ffmpeg.log)) admitTruncation(reading, ffmpeg.log);
}
