import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { timelineOf } from '../../src/pipeline/timeline.js';
import { findProgram } from '../support/programs.js';
import { bitmapOf, open, pixelAt } from './decoding.js';

const [WIDTH, HEIGHT, COUNT, FRAME_MS] = [64, 48, 50, 40];
const BITS = [0, 1, 2, 3, 4, 5];
/** `VIDEO_RUNS=50` looks harder, as is worth doing on a new version of ffmpeg. */
const numRuns = Number(process.env.VIDEO_RUNS ?? 1);
const folder = mkdtempSync(join(tmpdir(), 'hgrd-frames-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Each frame shows its number in binary, above a moving pattern that gives an encoder something to predict. */
const pixels = Uint8Array.from({ length: COUNT * WIDTH * HEIGHT }, (_, index) => {
  const [x, y, frame] = [index % WIDTH, Math.floor(index / WIDTH) % HEIGHT, Math.floor(index / WIDTH / HEIGHT)];
  return y < 8 ? 255 * ((frame >> (x >> 3)) & 1) : 128 + 90 * Math.sin((x + frame / 4) / 3) * Math.cos(y / 2);
});

function ffmpeg(line: string, name: string, input?: Uint8Array) {
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...line.split(' '), name], { cwd: folder, input, stdio: 'pipe' });
  return readFileSync(join(folder, name));
}

function numbered(encoding: string, name: string) {
  const line = `-f rawvideo -pix_fmt gray -s ${WIDTH}x${HEIGHT} -r ${1000 / FRAME_MS} -i - -pix_fmt yuv420p ${encoding}`;
  if (encoding.endsWith('-pass 2')) ffmpeg(line.replace('-pass 2', '-pass 1'), name, pixels);
  return ffmpeg(line, name, pixels);
}

async function numbersShown(bytes: Uint8Array, frames: number[]) {
  const file = await open(bytes);
  const numbers = [];
  for await (const source of file.play(frames)) {
    const bitmap = await bitmapOf(source);
    numbers.push(BITS.reduce((sum, bit) => sum + (Number(pixelAt(bitmap, 8 * bit + 4, 4)[1] > 127) << bit), 0));
  }
  expect(file.warnings()).toEqual([]);
  return numbers;
}

const H264 = '-c:v libx264 -preset veryfast -g 8 -bf 3 -b_strategy 0 -sc_threshold 0';
const OPEN_H264 = `${H264} -x264-params open-gop=1`;
const OPEN_HEVC = '-c:v libx265 -preset ultrafast -x265-params keyint=8:min-keyint=8:bframes=3:b-adapt=0:open-gop=1';
const HIDDEN = '-b:v 100k -g 20 -auto-alt-ref 1 -lag-in-frames 16 -cpu-used 4 -pass 2';

describe.skipIf(!findProgram('ffmpeg'))('the frames of a video', () => {
  it.each([
    ['open-hevc.mp4', OPEN_HEVC],
    ['open-h264.mkv', OPEN_H264],
    ['fragments.mp4', `${H264} -movflags frag_keyframe+empty_moov`],
    ['hidden-vp8.webm', `-c:v libvpx ${HIDDEN}`],
    ['hidden-vp9.webm', `-c:v libvpx-vp9 -output_ts_offset 7 ${HIDDEN}`],
    ['mpeg4.avi', '-c:v mpeg4 -q:v 3 -g 8 -bf 2'],
    ['h264.ts', OPEN_H264],
    ['mpeg2.mpg', '-c:v mpeg2video -q:v 3 -g 8 -bf 2'],
    ['h264.flv', H264],
    ['wmv2.wmv', '-c:v wmv2 -q:v 3 -g 8'],
    ['theora.ogv', '-c:v libtheora -q:v 8 -g 8'],
  ])('of %s are those that start, duration and fps ask for', async (name, encoding) => {
    const bytes = numbered(encoding, name);
    const { delaysMs } = await open(bytes);
    expect(delaysMs).toEqual(Array(COUNT).fill(FRAME_MS));
    // With a keyframe every 8, these are among the frames that lead up to one.
    expect(await numbersShown(bytes, [30, 31, 31, 32, COUNT - 1])).toEqual([30, 31, 31, 32, COUNT - 1]);

    const choice = fc.record({
      startMs: fc.integer({ min: 0, max: COUNT * FRAME_MS - 1 }),
      duration: fc.constantFrom(0.001, 0.5, 9),
      fps: fc.constantFrom(undefined, 2, 10, 50),
    });
    const isExact = fc.asyncProperty(fc.noBias(choice), async ({ startMs, duration, fps }) => {
      const { frames } = timelineOf(delaysMs, { start: startMs / 1000, duration, fps });
      const showing = frames.map((_, tick) => Math.floor((startMs + tick * (fps ? 1000 / fps : FRAME_MS)) / FRAME_MS));
      expect(await numbersShown(bytes, frames)).toEqual(showing);
    });
    await fc.assert(isExact, { numRuns, seed: bytes.length });
  });

  it('run on where the clock of a transport stream starts again', async () => {
    const part = numbered(H264, 'part.m2ts');
    const bytes = Buffer.concat([part, part]);
    expect((await open(bytes)).delaysMs).toHaveLength(2 * COUNT);
    expect(await numbersShown(bytes, [3, COUNT - 1, COUNT, COUNT + 9])).toEqual([3, COUNT - 1, 0, 9]);
  });

  it.each(['cut.ts', 'cut.mkv'])('count from the first keyframe of %s, which begins before one', async (name) => {
    numbered(H264, 'whole.ts');
    const bytes = ffmpeg('-i whole.ts -ss 0.1 -c copy -copyinkf', name);
    expect((await open(bytes)).delaysMs).toHaveLength(COUNT - 8);
    expect(await numbersShown(bytes, [0, 20])).toEqual([8, 28]);
  });
});
