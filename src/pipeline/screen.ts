import type { previewPixels } from '../apple2/display/preview.js';
import { MODES } from '../apple2/modes/modes.js';
import { type Artwork, loadAddress } from '../apple2-files/artwork.js';
import type { Raster, Rgb } from '../basics/picture.js';
import { type RenderOptions, renderSchema } from '../contract/options/conversion.js';
import { parseChoices } from '../contract/options/parse.js';
import { refuseUnfitChoices } from '../contract/options/resolve.js';
import { drawPixels, drawResult } from './draw.js';
import { familyOf } from './families/families.js';
import type { Dot, Drawing } from './families/family.js';

/** What an Apple II would show. `x` counts dots, from 0 to 559, and `y` scan lines, from 0 to 191. In Super Hi-Res they reach 639 and 199, and a pixel is two dots. */
export interface Screen {
  /** RGBA pixels, ready for `new ImageData(data, width, height)`. Options that are left out stay as they were. */
  preview(options?: RenderOptions): ReturnType<typeof previewPixels>;
  /** 1 if the dot is lit, or else 0. In Super Hi-Res, any colour but black is lit. */
  dotAt(x: number, y: number): number;
  /** The dot's red, green and blue on the display, from 0 to 255. */
  colourAt(x: number, y: number): Rgb;
}

export function screenOf(bytes: Uint8Array, options: Drawing): Screen {
  const { framebuffer, isSprite } = MODES[options.mode];
  const [width, height] = [2 * framebuffer.width, framebuffer.height];
  const check = (x: number, y: number): void => {
    if (isSprite) throw new RangeError('A sprite has no place on the screen. Use its preview.');
    if (Number.isInteger(x) && Number.isInteger(y) && x >= 0 && x < width && y >= 0 && y < height) return;
    throw new RangeError(`x must be a whole number from 0 to ${width - 1}, and y one from 0 to ${height - 1}.`);
  };
  let inspect: ((x: number, y: number) => Dot) | undefined;
  let raster: Raster | undefined;
  return {
    preview(choices = {}) {
      const chosen = parseChoices(renderSchema, choices);
      refuseUnfitChoices(options.mode, chosen);
      return drawPixels(bytes, { ...options, ...chosen });
    },
    dotAt(x, y) {
      check(x, y);
      inspect ??= familyOf(options).inspector(bytes, options);
      return Number(inspect(x, y).isLit);
    },
    colourAt(x, y) {
      check(x, y);
      raster ??= drawResult({ bytes, options });
      const at = 3 * (y * width + x);
      return [raster.rgb[at], raster.rgb[at + 1], raster.rgb[at + 2]];
    },
  };
}

/** Whether a dot of a screen is lit, and the byte of memory that it comes from. */
export function inspectDot(
  artwork: Artwork,
  x: number,
  y: number,
): { isLit: boolean; isAuxiliary: boolean; address: number; byte: number } {
  const { offset, ...dot } = familyOf(artwork.options).inspector(artwork.bytes, artwork.options)(x, y);
  return { ...dot, address: loadAddress(artwork) + offset };
}
