import { PAGE_BYTES } from '../apple2/screen/memory.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { type Artwork, loadAddress } from './artwork.js';
import { joinBytes, lowFirst, textBytes } from './bytes.js';
import { ENTER_MONITOR, softSwitchLine } from './monitor-text.js';
import { hexDigits } from './names.js';

/** The lengths of half-cycles, in microseconds. The Apple II sees only the times at which the sound crosses zero. */
const HALF_CYCLE = { header: 650, sync: [200, 250], bit: [250, 500] };
/** The monitor ignores the first 3.5 s of it. The rest is time to press Return. */
const HEADER_SECONDS = 10;
/** Players that fade or cut the end of a file lose only this. */
const TRAILER_CYCLES = 250;

/** At this rate, which phones play unchanged, the halves of every bit are a whole number of samples. */
const SAMPLES_PER_SECOND = 48_000;
/** Unsigned, about 128. They stop short of the limits, since a player's filter overshoots a square wave. */
const LEVELS = [228, 28];

function* halfCycles(data: Uint8Array): Generator<number> {
  const headerCycles = Math.round((HEADER_SECONDS * 1e6) / (2 * HALF_CYCLE.header));
  for (let half = 0; half < 2 * headerCycles; half++) yield HALF_CYCLE.header;
  yield* HALF_CYCLE.sync;
  const checksum = data.reduce((sum, byte) => sum ^ byte, 0xff);
  for (const byte of [...data, checksum]) {
    for (let half = 15; half >= 0; half--) yield HALF_CYCLE.bit[(byte >> (half >> 1)) & 1];
  }
  // Without an edge to close the last bit, the monitor would wait for ever.
  for (let half = 0; half < 2 * TRAILER_CYCLES; half++) yield HALF_CYCLE.bit[1];
}

function squareWave(halves: readonly number[]): Uint8Array {
  const sampleAt = (microseconds: number): number => Math.round((microseconds * SAMPLES_PER_SECOND) / 1e6);
  const length = sampleAt(halves.reduce((sum, half) => sum + half));
  // A chunk of a WAV file has an even length.
  const samples = new Uint8Array(length + (length & 1)).fill(128);
  let time = 0;
  for (const [index, half] of halves.entries()) {
    samples.fill(LEVELS[index & 1], sampleAt(time), sampleAt(time + half));
    time += half;
  }
  return samples;
}

function chunk(id: string, ...parts: ArrayLike<number>[]): Uint8Array {
  const body = joinBytes(parts);
  return joinBytes([textBytes(id), lowFirst(body.length, 4), body]);
}

/** A whole page as the monitor's W command would record it, in an 8-bit mono WAV file. */
export function cassetteWav({ bytes }: Artwork): Uint8Array {
  const [pcm, channels, bytesPerSample, bits] = [1, 1, 1, 8].map((field) => lowFirst(field));
  const rate = lowFirst(SAMPLES_PER_SECOND, 4);
  const format = chunk('fmt ', pcm, channels, rate, rate, bytesPerSample, bits);
  return chunk('RIFF', textBytes('WAVE'), format, chunk('data', squareWave([...halfCycles(bytes)])));
}

/** The lines to type at the BASIC prompt. The sound is started just before the last Return. */
export function cassetteKeys(options: EffectiveOptions): string[] {
  const start = loadAddress({ options });
  return [ENTER_MONITOR, `${softSwitchLine(options)} ${hexDigits(start, 4)}.${hexDigits(start + PAGE_BYTES - 1, 4)}R`];
}
