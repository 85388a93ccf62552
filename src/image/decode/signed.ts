import type { Sharp } from 'sharp';
import type { Bitmap } from '../../picture/source.js';
import { toDeepSamples } from './pixels.js';

const SIGN_BIT = 0x8000;

/** How much each sample differs from its neighbour's, once `mask` is flipped in both. */
function roughness(data: Uint16Array, channels: number, mask: number): number {
  let sum = 0;
  for (let index = channels; index < data.length; index++) {
    if (index % channels < 3) sum += Math.abs((data[index] ^ mask) - (data[index - channels] ^ mask));
  }
  return sum;
}

/**
 * Reads signed samples that were decoded as unsigned. They are measurements, such as heights, with no black or white
 * of their own, so their range is stretched. Some programs call plain samples signed: read wrongly, either kind leaps
 * between black and white where it passes the middle, and that tells them apart.
 */
export async function fromSigned(image: Sharp): Promise<Bitmap> {
  const { data, ...shape } = await toDeepSamples(image);
  const { channels } = shape;
  const mask = roughness(data, channels, SIGN_BIT) <= roughness(data, channels, 0) ? SIGN_BIT : 0;
  let [low, high] = mask ? [0xffff, 0] : [0, 0xffff];
  for (let index = 0; index < data.length; index++) {
    if (index % channels === 3) continue;
    low = Math.min(low, data[index] ^ mask);
    high = Math.max(high, data[index] ^ mask);
  }
  const bytes = new Uint8Array(data.length);
  for (let index = 0; index < data.length; index++) {
    const level = data[index] ^ mask;
    bytes[index] = index % channels === 3 ? level >> 8 : 0.5 + (255 * (level - low)) / (high - low || 1);
  }
  return { ...shape, data: bytes };
}
