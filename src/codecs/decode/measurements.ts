import type { Sharp } from 'sharp';
import type { Bitmap } from '../../edit/source.js';
import { sharp } from '../sharp.js';
import { toBitmap } from './pixels.js';

const WORD_TYPES = { 8: ['uchar', Uint8Array], 16: ['ushort', Uint16Array], 32: ['uint', Uint32Array] } as const;

type Words = Uint8Array | Uint16Array | Uint32Array;

/** How much each sample differs from its neighbour's, once `mask` is flipped in both. */
function roughness(words: Words, channels: number, mask: number): number {
  let sum = 0;
  for (let index = channels; index < words.length; index++) {
    sum += Math.abs(((words[index] ^ mask) >>> 0) - ((words[index - channels] ^ mask) >>> 0));
  }
  return sum;
}

/**
 * Reads signed or 32-bit samples, decoded as unsigned. They are measurements, such as heights, with no black or white
 * of their own, so their range is stretched. Some programs call plain samples signed: read wrongly, either kind leaps
 * between its ends where it passes the middle, and that tells them apart.
 */
export async function fromMeasurements(image: Sharp, bits: keyof typeof WORD_TYPES, isGrey: boolean): Promise<Bitmap> {
  const [depth, WordArray] = WORD_TYPES[bits];
  // Naming the space that the samples are in keeps libvips from converting them.
  const space = (bits === 16 ? (['rgb16', 'grey16'] as const) : (['srgb', 'b-w'] as const))[Number(isGrey)];
  const output = image.pipelineColourspace(space).toColourspace(space).raw({ depth });
  const { data, info } = await output.toBuffer({ resolveWithObject: true });
  const words = new WordArray(data.buffer as ArrayBuffer, data.byteOffset, (8 * data.length) / bits);
  const signBit = 2 ** (bits - 1);
  const mask = roughness(words, info.channels, signBit) <= roughness(words, info.channels, 0) ? signBit : 0;
  let [low, high] = [Number.POSITIVE_INFINITY, 0];
  for (let index = 0; index < words.length; index++) {
    words[index] ^= mask;
    low = Math.min(low, words[index]);
    high = Math.max(high, words[index]);
  }
  const bytes = new Uint8ClampedArray(words.length);
  for (let index = 0; index < words.length; index++) bytes[index] = (255 * (words[index] - low)) / (high - low);
  return toBitmap(sharp(bytes, { raw: { width: info.width, height: info.height, channels: info.channels } }));
}
