import type { z } from 'zod';
import { type EffectiveOptions, type renderSchema, spriteShapeOf, targetOf } from '../contract/options/conversion.js';
import { drawRows, type Target } from '../core/display/displays.js';
import type { Raster } from '../core/picture.js';
import { memoryToRows } from '../core/screen/memory.js';
import { drawSprite } from '../core/sprite/draw.js';
import { readScreen } from '../formats/read-screen.js';
import { encodePreview } from '../image/preview.js';

function drawScreen(memory: Uint8Array, target: Target): Raster {
  return drawRows(memoryToRows(memory, target.video), target);
}

/** A PNG of a finished conversion, drawn from its bytes alone. */
export function drawPreview(bytes: Uint8Array, options: EffectiveOptions): Promise<Uint8Array> {
  const sprite = spriteShapeOf(options);
  const target = targetOf(options);
  return encodePreview(sprite ? drawSprite(bytes, sprite, target) : drawScreen(bytes, target), options);
}

/** A PNG of a screen file, raw, wrapped or packed. */
export function renderScreenFile(file: Uint8Array, options: z.output<typeof renderSchema>): Promise<Uint8Array> {
  const { memory, video } = readScreen(file, options.layout);
  return encodePreview(drawScreen(memory, targetOf({ ...options, mode: video })), options);
}
