import type { z } from 'zod';
import { type EffectiveOptions, type renderSchema, targetOf } from '../contract/options/conversion.js';
import { displaySchema } from '../contract/options/screen.js';
import { spriteShapeOf } from '../contract/options/sprite.js';
import { drawRows } from '../core/display/displays.js';
import type { Raster } from '../core/picture.js';
import { memoryToRows } from '../core/screen/memory.js';
import { drawSprite } from '../core/sprite/draw.js';
import { readScreen } from '../formats/read-screen.js';

/** The options that decide how bytes are drawn. A screen needs only a mode and a display. */
export type Drawing = Pick<EffectiveOptions, 'mode' | 'display'> & Partial<EffectiveOptions>;

/** Draws one screen, or all of a sprite's cells, from the bytes alone. */
export function drawResult({ bytes, options }: { bytes: Uint8Array; options: Drawing }): Raster {
  const sprite = spriteShapeOf(options);
  const target = targetOf(options);
  return sprite ? drawSprite(bytes, sprite, target) : drawRows(memoryToRows(bytes, target.video), target);
}

/** A screen file's memory and how to draw it. Unless a display is named, one marked as monochrome is shown so. */
export function readScreenFile(
  file: Uint8Array,
  options: z.output<typeof renderSchema>,
  name?: string,
): { bytes: Uint8Array; options: Drawing } {
  const { mode, memory, monochrome } = readScreen(file, { name });
  const display = options.display ?? (monochrome ? 'mono' : displaySchema.shape.display.parse(undefined));
  return { bytes: memory, options: { ...options, mode, display } };
}
