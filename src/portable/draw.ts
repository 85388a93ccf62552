import { type EffectiveOptions, spriteShapeOf, targetOf } from '../contract/options/conversion.js';
import { drawRows } from '../core/display/displays.js';
import type { Raster } from '../core/picture.js';
import { memoryToRows } from '../core/screen/memory.js';
import { drawSprite } from '../core/sprite/draw.js';

/** The options that decide how bytes are drawn. A screen needs only a mode and a display. */
export type Drawing = Pick<EffectiveOptions, 'mode' | 'display'> & Partial<EffectiveOptions>;

/** Draws one screen, or all of a sprite's cells, from the bytes alone. */
export function drawResult({ bytes, options }: { bytes: Uint8Array; options: Drawing }): Raster {
  const sprite = spriteShapeOf(options as EffectiveOptions);
  const target = targetOf(options);
  return sprite ? drawSprite(bytes, sprite, target) : drawRows(memoryToRows(bytes, target.video), target);
}
