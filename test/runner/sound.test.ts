import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MAX_SOUND_BYTES_PER_SECOND, MAX_SOUND_SECONDS } from '../../src/codecs/encode/sound.js';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { artworkOf } from '../../src/pipeline/pipeline.js';
import { convertFile } from '../../src/runner/convert-file.js';
import { outputFile } from '../../src/runner/outputs.js';
import { soundtrackOf } from '../../src/runner/sound.js';
import { findProgram } from '../support/programs.js';
import { scratchFolder } from '../support/service.js';

const RATE = 8000;
const PICTURE = '-f lavfi -i testsrc=s=32x24:r=5:d=3';
/** It sounds from 1.5 s to 1.75 s. */
const BEEP = '-f lavfi -i aevalsrc=sin(5000*t)*between(t\\,1.5\\,1.75):d=3';
const folder = scratchFolder();

const ffmpeg = (line: string) => execFileSync('ffmpeg', ['-v', 'error', '-y', ...line.split(' ')], { cwd: folder });

function clipOf(line: string, name: string) {
  ffmpeg(`${line} ${name}`);
  return readFileSync(join(folder, name));
}

function convert(input: Uint8Array, given = {}) {
  const options = resolveOptions({ frames: 'all', mode: 'sprite', width: 14, height: 8, ...given });
  return convertFile({ input, options, maxPixels: 1e6, withPreview: false }, () => {});
}

/** In seconds: when the beep starts and ends, and when the sound does. */
function beepIn(mp4: Uint8Array) {
  writeFileSync(join(folder, 'made.mp4'), mp4);
  const samples = ffmpeg(`-i made.mp4 -ac 1 -ar ${RATE} -f u8 -`);
  const isLoud = (sample: number) => Math.abs(sample - 128) > 32;
  return [samples.findIndex(isLoud), samples.findLastIndex(isLoud), samples.length].map((index) => index / RATE);
}

describe.skipIf(!findProgram('ffmpeg'))("an mp4's sound", () => {
  const near = (seconds: number, slack = 0.015) => expect.toSatisfy((found) => Math.abs(found - seconds) < slack);

  it.each([
    ['six-channels.mp4', `${PICTURE} ${BEEP} -ac 6 -af volume=2`, 0.5],
    [
      'late-sound.mov',
      `${PICTURE} -itsoffset 1.2 ${BEEP.replace('1.5', '0.3').replace('1.75', '0.55')} -c:a pcm_s16le`,
      0.5,
    ],
    ['late-picture.webm', `-itsoffset 0.4 ${PICTURE} ${BEEP} -c:v libvpx -c:a libopus`, 0.1],
  ])('is cut to start and duration, in step with the picture of %s', async (name, line, beepAt) => {
    const converted = await convert(clipOf(line, name), { start: 1, duration: 1 });
    const { bytes } = await outputFile('mp4', artworkOf(converted, name));
    expect(beepIn(bytes)).toEqual([near(beepAt), near(beepAt + 0.25), near(1, 0.05)]);
  });

  it('fits its room even when it is loud noise, and is left out when that is asked', async () => {
    const clip = clipOf(
      `${PICTURE} -f lavfi -i aevalsrc=2*random(0)-1|2*random(1)^2-1:d=3 -c:a pcm_s16le`,
      'noise.mov',
    );
    const converted = await convert(clip, { duration: 1 });
    expect(converted.sound?.length).toBeLessThanOrEqual(MAX_SOUND_BYTES_PER_SECOND);
    const silent = { ...artworkOf(converted, 'a'), options: { ...converted.options, sound: false } };
    expect(Buffer.from((await outputFile('mp4', silent)).bytes).includes('mp4a')).toBe(false);
    for (const change of [{ sound: false }, { playback: 'reverse' }, { playback: 'bounce' }]) {
      expect(await soundtrackOf(clip, { ...converted, options: { ...converted.options, ...change } }, 1e6)).toEqual({});
    }
    const long = await soundtrackOf(clip, { ...converted, delaysMs: [1000 * MAX_SOUND_SECONDS + 1] }, 1e6);
    expect(long).toEqual({ warning: expect.objectContaining({ code: 'sound-dropped' }) });
  });

  it('is absent with no warning from a silent clip, and with one if it cannot be decoded', async () => {
    expect(await convert(clipOf(PICTURE, 'silent.mp4'))).toMatchObject({ sound: undefined, warnings: [] });
    const clip = clipOf(`${PICTURE} ${BEEP} -c:v libvpx -c:a libopus`, 'odd.webm');
    clip.write('A_NONE', clip.indexOf('A_OPUS'));
    expect(await convert(clip)).toMatchObject({ sound: undefined, warnings: [{ code: 'sound-dropped' }] });
  });
});
