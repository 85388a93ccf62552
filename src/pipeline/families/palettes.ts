import { drawIndexed } from '../../apple2/display/indexed.js';
import { modeOf } from '../../apple2/modes/modes.js';
import { captioned } from '../../edit/effects/caption.js';
import { isUniform } from '../../edit/layer.js';
import { type Quantized, quantize } from '../../quantize/quantize.js';
import type { Family } from './family.js';

const SAMPLES_PER_BYTE = 4;

export const palettes: Family = {
  canvas: () => ({ pixelArt: false }),

  ditherer(options) {
    const mode = modeOf('palettes', options.mode);
    const { strength = 1, resample } = options;
    let previous: Quantized | undefined;
    return (treated, _covered, onProgress) => {
      // The caption goes on first, so that its rows' palettes make room for it.
      const { picture, warnings } = captioned(treated.picture, options);
      const isNearest = resample === 'nearest';
      previous = quantize({ picture, palettes: mode.palettes, strength, isNearest, previous, onProgress });
      const isBlank = !options.caption && (treated.isFlat || isUniform(picture));
      return { bytes: mode.encode(previous.rows), warnings, isBlank };
    };
  },

  draw(bytes, options) {
    const { decode, framebuffer } = modeOf('palettes', options.mode);
    return drawIndexed(decode(bytes), 2 * framebuffer.width);
  },

  inspector(bytes, options) {
    const { width, rgb } = palettes.draw(bytes, options);
    const { rowOffsets } = modeOf('palettes', options.mode).framebuffer;
    return (x, y) => {
      const at = 3 * (y * width + x);
      const offset = rowOffsets[y] + Math.floor(x / SAMPLES_PER_BYTE);
      return { isLit: rgb[at] + rgb[at + 1] + rgb[at + 2] > 0, isAuxiliary: false, offset, byte: bytes[offset] };
    };
  },
};
