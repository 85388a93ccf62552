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
import { settleOptions } from '../contract/options/settle.js';
import { HgrdError } from '../contract/problems.js';
import { quote } from '../contract/quote.js';
import { DEFAULT_MAX_PIXELS } from '../convert/limits.js';
import { outputFile } from '../convert/outputs.js';
import { runPipeline } from '../convert/pipeline.js';
import { renderScreenFile } from '../convert/preview.js';
import type { Warning } from '../core/picture.js';

export type { ConvertOptions, RenderOptions };
export { HgrdError };

export interface Conversion {
  /** The screen, or the sprite, as the `bin` file holds it. */
  readonly bin: Uint8Array;
  /** The preview. */
  readonly png: Uint8Array;
  readonly options: EffectiveOptions;
  readonly warnings: readonly Warning[];
  readonly timings: Timings;
  /** The result in any format. Options that are left out stay as they were for the conversion. */
  file(format: JobFormat, options?: OutputOptions): Promise<Uint8Array>;
}

interface Controls {
  /** Names the picture inside disks and source files. */
  readonly name?: string;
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
  { name = 'picture', signal, onProgress, ...given }: ConvertOptions & Controls = {},
): Promise<Conversion> {
  const options = settleOptions(given);
  const report = (fraction: number): void => {
    signal?.throwIfAborted();
    onProgress?.(fraction);
  };
  report(0);
  const order = { input: bytesOf(picture), options, maxPixels: DEFAULT_MAX_PIXELS, withPreview: true };
  const { bytes, preview, warnings, timings } = await runPipeline(order, report);
  const createdAt = new Date();
  const file: Conversion['file'] = async (format, choices = {}) => {
    if (!JOB_FORMAT_NAMES.includes(format))
      throw new HgrdError('format-unavailable', `${quote(format)} is not a format.`);
    const chosen = { ...options, ...parseChoices(outputSchema, choices) };
    return (await outputFile(format, { name, bytes, createdAt, options: chosen })).bytes;
  };
  const conversion = { bin: await file('bin'), png: preview ?? (await file('png')), options, warnings, timings, file };
  report(1);
  return conversion;
}

/** Draws an Apple II screen file, raw, wrapped or packed, as a PNG. */
export async function render(screen: Uint8Array | ArrayBuffer, options: RenderOptions = {}): Promise<Uint8Array> {
  return renderScreenFile(bytesOf(screen), parseOptions(renderSchema, options));
}
