import { DEFAULT_MODE, MODES, type ModeName } from '../../src/contract/index.js';
import { PIXELS_PER_ROW, ROWS } from '../../src/pipeline/index.js';
import type { Values } from '../options/schema.js';
import { optionsOf } from '../options/settings.js';

/** The width ÷ height of the part of a picture that just fills the screen or the sprite. A sheet has none. */
export function shapeOf(values: Values): number | undefined {
  const { mode = DEFAULT_MODE, width, height, sheet, aspect, pixelAspect, rotate = 0 } = optionsOf({ values });
  if (sheet) return undefined;
  const onScreen = (Number(width) || PIXELS_PER_ROW) / (Number(height) || MODES[mode as ModeName].height);
  const [across, down = 1] = String(pixelAspect).split(/\D+/).map(Number);
  const stated = across / down || undefined;
  const shape = onScreen * (aspect === '4:3' && !stated ? 4 / 3 / (PIXELS_PER_ROW / ROWS) : 1);
  return (Number(rotate) % 180 === 0 ? shape : 1 / shape) / (stated ?? 1);
}
