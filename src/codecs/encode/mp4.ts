import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { HgrdError } from '../../contract/problems.js';
import type { Bitmap } from '../../edit/source.js';
import { Ffmpeg } from '../ffmpeg.js';
import type { Film, FilmEncoder } from './film.js';
import { SOUND_LEAD_SECONDS } from './sound.js';

const PIXEL_TAGS = { 3: 'RGB\x18', 4: 'RGBA' } as const;

function ivfHead({ width, height, channels }: Bitmap): Buffer {
  const head = Buffer.alloc(32);
  head.write(`DKIF\0\0\x20\0${PIXEL_TAGS[channels]}`, 'latin1');
  head.writeUInt16LE(width, 12);
  head.writeUInt16LE(height, 14);
  head.writeUInt32LE(1000, 16);
  head.writeUInt32LE(1, 20);
  return head;
}

/** Bare pixels would have to come at a steady rate. IVF is the simplest container that gives each frame a time. */
function* asIvf({ delaysMs, draw }: Film): Generator<Buffer> {
  let startMs = 0;
  for (const [frame, delayMs] of delaysMs.entries()) {
    const bitmap = draw(frame);
    if (frame === 0) yield ivfHead(bitmap);
    const head = Buffer.alloc(12);
    head.writeUInt32LE(bitmap.data.length);
    head.writeUIntLE(startMs, 4, 6);
    yield Buffer.concat([head, bitmap.data]);
    startMs += delayMs;
  }
}

function parametersFor({ delaysMs, pixel, sound }: Film, soundPath: string, path: string): string[] {
  const soundInput = ['-protocol_whitelist', 'file', '-f', 'aac', '-itsoffset', `-${SOUND_LEAD_SECONDS}`];
  const enlarging = `scale=iw*${pixel.width}:ih*${pixel.height}:flags=neighbor+full_chroma_inp+accurate_rnd`;
  const output = [
    '-c:a copy -fps_mode passthrough -enc_time_base:v 1:1000 -video_track_timescale 1000',
    // What every player takes: even sides, and H.264 in 4:2:0 with its colours stated.
    `-vf ${enlarging}:out_color_matrix=bt709,format=yuv444p,pad=ceil(iw/2)*2:ceil(ih/2)*2,format=yuv420p`,
    '-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1',
    '-c:v libx264 -preset veryfast -crf 18 -bf 0 -threads 1',
    // Every frame but the last lasts until the next begins.
    `-bsf:v setts=duration=${delaysMs.at(-1)} -movflags +faststart -f mp4`,
  ];
  return [
    ...'-f ivf -c:v rawvideo -i pipe:0'.split(' '),
    ...(sound ? [...soundInput, '-i', `file:${soundPath}`] : []),
    ...output.flatMap((line) => line.split(' ')),
    `file:${path}`,
  ];
}

async function encode(film: Film, maxBytes: number): Promise<Uint8Array | number> {
  // The index goes at the front, which cannot be done in a pipe.
  const folder = await mkdtemp(join(tmpdir(), 'hgrd-mp4-'));
  const [soundPath, path] = [join(folder, 'sound.aac'), join(folder, 'film.mp4')];
  let ffmpeg: Ffmpeg | undefined;
  try {
    if (film.sound) await writeFile(soundPath, film.sound);
    ffmpeg = new Ffmpeg('ffmpeg', parametersFor(film, soundPath, path), 'format-unavailable');
    const [fed] = await Promise.allSettled([pipeline(asIvf(film), ffmpeg.input)]);
    await ffmpeg.finish();
    if (fed.status === 'rejected') throw fed.reason;
    const file = await readFile(path);
    return file.length > maxBytes ? maxBytes / file.length : file;
  } catch (cause) {
    if (!/Unknown encoder/.test(ffmpeg?.log ?? '')) throw cause;
    const detail =
      'The ffmpeg where hgrd runs cannot write H.264. Install one built with libx264, or ask for gif or webp.';
    throw new HgrdError('format-unavailable', detail, { cause });
  } finally {
    await ffmpeg?.stop();
    await rm(folder, { recursive: true, force: true });
  }
}

export const mp4: FilmEncoder = { tickMs: 1, shortestMs: 1, encode };
