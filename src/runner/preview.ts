import type * as z from 'zod';
import { encodePreview } from '../codecs/encode/png.js';
import type { EffectiveOptions, renderSchema } from '../contract/options/conversion.js';
import type { Bitmap } from '../edit/source.js';
import { drawPixels, drawResult, readScreenFile } from '../pipeline/draw.js';

const STILL_MS = 1000;

export type AnimationFormat = 'gif' | 'webp' | 'mp4';

/** A PNG of one frame of a finished conversion, drawn from its bytes alone. */
export function drawPreview(bytes: Uint8Array, options: EffectiveOptions): Promise<Uint8Array> {
  return encodePreview(drawResult({ bytes, options }), options);
}

/** A looping preview of the frames that lie end to end in `bytes`. To fit `maxBytes`, frames are dropped evenly. */
export async function drawAnimation(
  format: AnimationFormat,
  bytes: Uint8Array,
  delaysMs: readonly number[] | undefined,
  options: EffectiveOptions,
  limits: { maxBytes?: number } = {},
): Promise<Uint8Array> {
  const { encodeAnimation } = await import('../codecs/encode/animation.js');
  const length = bytes.length / (delaysMs?.length ?? 1);
  const draw = (frame: number): Bitmap => {
    const { width, height, data } = drawPixels(bytes.subarray(frame * length, (frame + 1) * length), options);
    return { width, height, channels: 4, data: new Uint8Array(data.buffer) };
  };
  return encodeAnimation(format, { delaysMs: delaysMs ?? [STILL_MS], draw }, limits);
}

/** A PNG of a screen file, raw, wrapped or packed. Its name, if known, may say what kind it is. */
export function renderScreenFile(
  file: Uint8Array,
  options: z.output<typeof renderSchema>,
  name?: string,
): Promise<Uint8Array> {
  return encodePreview(drawResult(readScreenFile(file, options, name)), options);
}
