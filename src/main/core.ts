// The entry of `hgrd/core`, which runs unchanged in Node, a browser and a Web Worker.

import type { Pixels } from '../apple2/display/preview.js';
import type { AppleFormat, DiskFormat } from '../contract/formats.js';
import { type ConvertOptions, type RenderOptions, renderSchema } from '../contract/options/conversion.js';
import { parseOptions } from '../contract/options/parse.js';
import { resolveOptions } from '../contract/options/resolve.js';
import { HgrdError } from '../contract/problems.js';
import { pixelSource } from '../edit/source.js';
import { cachingFramer, stillClip } from '../pipeline/clip.js';
import { type Conversion, conversionOf, disks } from '../pipeline/conversion.js';
import { readScreenFile } from '../pipeline/draw.js';
import { clipOfFrames, type Frame } from '../pipeline/frames.js';
import { artworkOf, convertClip } from '../pipeline/pipeline.js';
import { type Screen, screenOf } from '../pipeline/screen.js';

export type { AppleFormat, Conversion, ConvertOptions, DiskFormat, Frame, Pixels, RenderOptions, Screen };
export { disks, HgrdError };

interface PixelControls {
  /** Names the files, and the picture inside disks and source files. */
  readonly name?: string;
  /** A second picture, laid over the first before dithering. */
  readonly overlay?: Pixels;
  /** Called with 0–1 as the work goes on. Throwing from it aborts the work. */
  readonly onProgress?: (fraction: number) => void;
}

/**
 * Gives a function that converts these pixels with any options. It frames them again only when a framing option changes,
 * so a large photo is as quick to adjust as a small one. The pixels must not change while it is in use.
 */
export function converterFor(pixels: Pixels): (options?: ConvertOptions & PixelControls) => Promise<Conversion> {
  const clip = stillClip(pixelSource(pixels));
  const framer = cachingFramer();
  return async ({ name = 'picture', overlay, onProgress, ...given } = {}) => {
    const options = resolveOptions(given);
    const controls = { overlay: overlay && pixelSource(overlay), framer, onProgress };
    const converted = await convertClip(clip, options, controls);
    return conversionOf(artworkOf(converted, name), converted.warnings);
  };
}

/** Converts RGBA pixels on the calling thread. Bad options reject with an `HgrdError`. */
export async function convert(pixels: Pixels, options?: ConvertOptions & PixelControls): Promise<Conversion> {
  return converterFor(pixels)(options);
}

/** Converts frames as one steady animation, as `frames=all` does. The result's preview and dots are its first frame's. */
export async function convertFrames(
  frames: readonly Frame[],
  { name = 'clip', overlay, onProgress, ...given }: ConvertOptions & PixelControls = {},
): Promise<Conversion> {
  const options = resolveOptions({ ...given, frames: 'all' });
  const controls = { overlay: overlay && pixelSource(overlay), onProgress };
  const converted = await convertClip(clipOfFrames(frames), options, controls);
  return conversionOf(artworkOf(converted, name), converted.warnings);
}

/** Opens an Apple II screen file: raw, wrapped or packed. Its name, if given, may say what kind it is. */
export function openScreen(file: Uint8Array, { name, ...given }: RenderOptions & { name?: string } = {}): Screen {
  const { bytes, options } = readScreenFile(file, parseOptions(renderSchema, given), name);
  return screenOf(bytes, options);
}
