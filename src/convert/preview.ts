import type { z } from 'zod';
import type { EffectiveOptions, renderSchema } from '../contract/options/conversion.js';
import { encodePreview } from '../image/preview.js';
import { previewPixels } from '../picture/preview.js';
import type { Bitmap } from '../picture/source.js';
import { drawResult, readScreenFile } from '../portable/draw.js';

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
  const { encodeAnimation } = await import('../image/animate/encode.js');
  const length = bytes.length / (delaysMs?.length ?? 1);
  const draw = (frame: number): Bitmap => {
    const raster = drawResult({ bytes: bytes.subarray(frame * length, (frame + 1) * length), options });
    const { width, height, data } = previewPixels(raster, options);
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
