import type * as z from 'zod';
import { previewPixels } from '../apple2/display/preview.js';
import type { Artwork } from '../apple2-files/artwork.js';
import { readScreen } from '../apple2-files/read-screen.js';
import type { Raster } from '../basics/picture.js';
import { renderSchema } from '../contract/options/conversion.js';
import { refuseUnfitChoices, resolveOptions } from '../contract/options/resolve.js';
import { displaySchema } from '../contract/options/screen.js';
import { familyOf } from './families/families.js';
import type { Drawing } from './families/family.js';

/** Draws one screen, or all of a sprite's cells, from the bytes alone. */
export function drawResult({ bytes, options }: { bytes: Uint8Array; options: Drawing }): Raster {
  return familyOf(options).draw(bytes, options);
}

/** A screen file's memory and how to draw it. Unless a display is named, one marked as monochrome is shown so. */
export function readScreenFile(
  file: Uint8Array,
  options: z.output<typeof renderSchema>,
  name?: string,
): { bytes: Uint8Array; options: Drawing } {
  const { mode, memory, monochrome } = readScreen(file, { name });
  refuseUnfitChoices(mode, options);
  const display = options.display ?? (monochrome ? 'mono' : displaySchema.shape.display.parse(undefined));
  return { bytes: memory, options: { ...options, mode, display } };
}

/** The preview as RGBA pixels. */
export function drawPixels(bytes: Uint8Array, options: Drawing): ReturnType<typeof previewPixels> {
  const { scale = 1, scanlines = false } = options;
  return previewPixels(drawResult({ bytes, options }), { scale, scanlines });
}

/** A screen file, as if it had been converted here. */
export function screenFileArtwork(file: Uint8Array, name: string, createdAt: Date): Artwork {
  const { bytes, options } = readScreenFile(file, renderSchema.parse({}), name);
  return { name, bytes, options: resolveOptions(options), createdAt };
}
