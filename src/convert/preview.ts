import type { z } from 'zod';
import type { EffectiveOptions, renderSchema } from '../contract/options/conversion.js';
import { DEFAULT_PALETTE } from '../contract/options/screen.js';
import { drawRows } from '../core/display/displays.js';
import { readScreen } from '../formats/read-screen.js';
import { encodePreview } from '../image/preview.js';
import { drawResult } from '../portable/draw.js';

/** A PNG of a finished conversion, drawn from its bytes alone. */
export function drawPreview(bytes: Uint8Array, options: EffectiveOptions): Promise<Uint8Array> {
  return encodePreview(drawResult({ bytes, options }), options);
}

/** A PNG of a screen file, raw, wrapped or packed. */
export function renderScreenFile(file: Uint8Array, options: z.output<typeof renderSchema>): Promise<Uint8Array> {
  const { rows, video } = readScreen(file);
  return encodePreview(
    drawRows(rows, { video, display: options.display, palette: options.palette ?? DEFAULT_PALETTE }),
    options,
  );
}
