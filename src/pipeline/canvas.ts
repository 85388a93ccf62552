import { MODES } from '../apple2/modes/modes.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import type { Canvas } from '../edit/framing/layout.js';
import { familyOf } from './families/families.js';

/** What a picture is fitted to: the screen, or a sprite's box. */
export function canvasOf(options: EffectiveOptions): Canvas {
  const { framebuffer, height } = MODES[options.mode];
  return {
    width: options.width ?? framebuffer.width,
    height: options.height ?? height,
    screen: { width: framebuffer.width, height: framebuffer.height },
    ...familyOf(options).canvas(options),
  };
}
