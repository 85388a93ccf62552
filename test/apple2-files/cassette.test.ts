import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { cassetteKeys } from '../../src/apple2-files/cassette.js';
import { findProgram } from '../support/programs.js';
import { artwork, bytesOf, fileOf } from './artworks.js';

const title = artwork('title');

/** The microseconds between one zero crossing and the next, which are all that the cassette port sees. */
function halfCycles(samples: ArrayLike<number>, middle: number, rate: number) {
  const halves = [];
  for (let at = 1, last = 0; at < samples.length; at++) {
    if (samples[at] >= middle === samples[at - 1] >= middle) continue;
    halves.push(((at - last) * 1e6) / rate);
    last = at;
  }
  return halves;
}

/** Listens as the monitor does: it lets 3.5 s go by, waits for a short half-cycle, and then times whole ones. */
function load(halves: number[], length: number) {
  let [at, elapsed] = [0, 0];
  while (elapsed < 3.5e6 || halves[at] > 400) elapsed += halves[at++];
  const sync = halves.slice(at, at + 2);
  const bytes = Buffer.alloc(length + 1);
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    at += 2;
    if (at + 1 >= halves.length) throw new Error('the sound ends too soon');
    bytes[bit >> 3] = 2 * bytes[bit >> 3] + Number(halves[at] + halves[at + 1] > 750);
  }
  const isSumRight = bytes.reduce((sum, byte) => sum ^ byte) === 0xff;
  return { data: bytes.subarray(0, length), isSumRight, sync, headerSeconds: elapsed / 1e6 };
}

describe('a cassette', () => {
  it.each([
    ['a picture', title.bytes],
    ['zeros', Buffer.alloc(8192)],
    ['ones', Buffer.alloc(8192, 0xff)],
  ])('loads a whole page of %s, whatever the layout', (_, bytes) => {
    const wav = bytesOf('wav', { ...title, bytes }, { short: true, layout: 'linear' });
    expect(wav.toString('latin1', 0, 40).replace(/(?<=RIFF).{4}/s, '')).toBe(
      'RIFFWAVEfmt \x10\0\0\0\x01\0\x01\0\x80\xbb\0\0\x80\xbb\0\0\x01\0\x08\0data',
    );
    expect([wav.readUInt32LE(4) + 8, wav.readUInt32LE(40) + 44, wav.length % 2]).toEqual([wav.length, wav.length, 0]);
    const { data, isSumRight, sync, headerSeconds } = load(halfCycles(wav.subarray(44), 128, 48_000), 8192);
    expect([data.equals(bytes), isSumRight]).toEqual([true, true]);
    expect(sync.map((half) => Math.round(half / 50) * 50)).toEqual([200, 250]);
    expect(headerSeconds).toBeCloseTo(10, 1);
  });

  it.skipIf(!findProgram('ffmpeg'))('survives a player that resamples, filters and inverts it', () => {
    const player = '-v error -i - -af highpass=f=100,lowpass=f=6000,volume=-0.5 -ar 44100 -f s8 -'.split(' ');
    const played = execFileSync('ffmpeg', player, { input: bytesOf('wav', title), maxBuffer: 2 ** 24 });
    const { data, isSumRight } = load(halfCycles(new Int8Array(played), 0, 44_100), 8192);
    expect([data.equals(title.bytes), isSumRight]).toEqual([true, true]);
  });

  it('is named as sound, and comes with the keys for its page and mode', () => {
    expect(fileOf('wav', title)).toMatchObject({ fileName: 'title.wav', contentType: 'audio/wav' });
    expect(cassetteKeys(title.options)).toEqual(['CALL -151', 'C057 C052 C054 C050 2000.3FFFR']);
    expect(cassetteKeys({ ...title.options, mode: 'hgr-mixed', page: 2 })[1]).toBe('C057 C053 C055 C050 4000.5FFFR');
  });
});
