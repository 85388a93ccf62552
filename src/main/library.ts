import { quote } from '../basics/quote.js';
import type { Warning } from '../basics/warning.js';
import { DEFAULT_MAX_PIXELS } from '../codecs/errors.js';
import type { Timings } from '../contract/documents.js';
import { JOB_FORMAT_NAMES, type JobFormat } from '../contract/formats.js';
import {
  type ConvertOptions,
  type EffectiveOptions,
  type OutputOptions,
  outputSchema,
  type RenderOptions,
  renderSchema,
} from '../contract/options/conversion.js';
import { parseChoices, parseOptions } from '../contract/options/parse.js';
import { refuseUnfitChoices, resolveOptions } from '../contract/options/resolve.js';
import { HgrdError } from '../contract/problems.js';
import { artworkOf } from '../pipeline/pipeline.js';
import { convertFile } from '../runner/convert-file.js';
import { outputFile } from '../runner/outputs.js';
import { renderScreenFile } from '../runner/preview.js';

export type { ConvertOptions, RenderOptions };
export { HgrdError };

export interface Conversion {
  /** The screen or the sprite, as the `bin` file holds it. An animation's frames and a sheet's cells lie end to end. */
  readonly bin: Uint8Array;
  /** The preview; of an animation, its first frame. */
  readonly png: Uint8Array;
  /** With what was chosen on seeing the picture. Given again, they make the same bytes. */
  readonly options: EffectiveOptions;
  /** With `frames: 'all'`, how long each frame is shown. */
  readonly delaysMs?: readonly number[];
  readonly warnings: readonly Warning[];
  readonly timings: Timings;
  /** The result in any format. Options that are left out stay as they were for the conversion. */
  file(format: JobFormat, options?: OutputOptions): Promise<Uint8Array>;
}

interface FileControls {
  /** Names the picture inside disks and source files. */
  readonly name?: string;
  /** The file of a second picture, to lay over the first before dithering. */
  readonly overlay?: Uint8Array | ArrayBuffer;
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

function bytesOf(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (input instanceof Uint8Array) return input;
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new TypeError("Pass the file's bytes as a Uint8Array, a Buffer or an ArrayBuffer.");
}

/** Converts a picture in this process. Dithering holds the calling thread. Bad input rejects with an `HgrdError`. */
export async function convert(
  picture: Uint8Array | ArrayBuffer,
  { name = 'picture', overlay, signal, onProgress, ...given }: ConvertOptions & FileControls = {},
): Promise<Conversion> {
  const resolved = resolveOptions(given);
  const report = (fraction: number): void => {
    signal?.throwIfAborted();
    onProgress?.(fraction);
  };
  report(0);
  const order = {
    input: bytesOf(picture),
    overlay: overlay && bytesOf(overlay),
    options: resolved,
    maxPixels: DEFAULT_MAX_PIXELS,
    withPreview: true,
  };
  const converted = await convertFile(order, report);
  const { options, delaysMs, warnings, timings } = converted;
  const { preview, ...artwork } = artworkOf(converted, name);
  const file: Conversion['file'] = async (format, choices = {}) => {
    if (!JOB_FORMAT_NAMES.includes(format))
      throw new HgrdError('format-unavailable', `${quote(format)} is not a format.`);
    const chosen = parseChoices(outputSchema, choices);
    refuseUnfitChoices(options.mode, chosen);
    return (await outputFile(format, { ...artwork, options: { ...options, ...chosen } })).bytes;
  };
  const [bin, png] = [await file('bin'), preview ?? (await file('png'))];
  report(1);
  return { bin, png, options, ...(delaysMs && { delaysMs }), warnings, timings, file };
}

/** Draws an Apple II screen file, raw, wrapped or packed, as a PNG. Its name, if given, may say what kind it is. */
export async function render(
  screen: Uint8Array | ArrayBuffer,
  { name, ...options }: RenderOptions & Pick<FileControls, 'name'> = {},
): Promise<Uint8Array> {
  return renderScreenFile(bytesOf(screen), parseOptions(renderSchema, options), name);
}
