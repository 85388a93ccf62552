import { MODES } from '../../src/contract/index.js';
import type { Values } from '../options/schema.js';
import { modeNameOf, optionsOf, sheetOf } from '../options/settings.js';

/** The width ÷ height of the part of a picture that just fills the screen or the sprite. A sheet has none. */
export function shapeOf(values: Values): number | undefined {
  const options = optionsOf({ values });
  const { width, height, aspect, pixelAspect, rotate = 0 } = options;
  if (sheetOf(options)) return undefined;
  const { framebuffer, height: rows } = MODES[modeNameOf(values)];
  const onScreen = (Number(width) || framebuffer.width) / (Number(height) || rows);
  const [across, down = 1] = String(pixelAspect).split(/\D+/).map(Number);
  const stated = across / down || undefined;
  const shape = onScreen * (aspect === '4:3' && !stated ? 4 / 3 / (framebuffer.width / framebuffer.height) : 1);
  return (Number(rotate) % 180 === 0 ? shape : 1 / shape) / (stated ?? 1);
}
