import type { z } from 'zod';
import type { EffectiveOptions, renderSchema } from '../contract/options/conversion.js';
import { encodePreview } from '../image/preview.js';
import { drawResult, readScreenFile } from '../portable/draw.js';

/** A PNG of one frame of a finished conversion, drawn from its bytes alone. */
export function drawPreview(bytes: Uint8Array, options: EffectiveOptions): Promise<Uint8Array> {
  return encodePreview(drawResult({ bytes, options }), options);
}

/** A PNG of a screen file, raw, wrapped or packed. Its name, if known, may say what kind it is. */
export function renderScreenFile(
  file: Uint8Array,
  options: z.output<typeof renderSchema>,
  name?: string,
): Promise<Uint8Array> {
  return encodePreview(drawResult(readScreenFile(file, options, name)), options);
}
