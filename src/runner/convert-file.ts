import type { Warning } from '../basics/warning.js';
import { openPicture } from '../codecs/decode/open.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { blameOverlay } from '../contract/problems.js';
import type { Source } from '../edit/source.js';
import type { ProgressListener } from '../pipeline/dither.js';
import { type Converted, convertClip } from '../pipeline/pipeline.js';
import { drawPreview } from './preview.js';
import { soundtrackOf } from './sound.js';

export interface ConversionOrder {
  readonly input: Uint8Array;
  /** A second picture's file, to lay over the first. */
  readonly overlay?: Uint8Array;
  readonly options: EffectiveOptions;
  readonly maxPixels: number;
  readonly withPreview: boolean;
}

const PROGRESS_BEFORE_PREVIEW = 0.95;

function tenths(milliseconds: number): number {
  return Math.round(milliseconds * 10) / 10;
}

/** Its errors and warnings start with "In the overlay", so that nobody looks for the cause in the main picture. */
async function openOverlay(
  bytes: Uint8Array,
  terms: Parameters<typeof openPicture>[1],
): Promise<{ source: Source; warnings(): Warning[] }> {
  const file = await openPicture(bytes, terms).catch(blameOverlay);
  const source = await file.open(0).catch(blameOverlay);
  const count = file.delaysMs.length;
  const dropped =
    count > 1 ? [{ code: 'overlay-still', message: `only the first of its ${count} frames was used.` }] : [];
  return {
    source: { ...source, view: (request) => source.view(request).catch(blameOverlay) },
    warnings: () =>
      [...file.warnings(), ...dropped].map(({ code, message }) => ({ code, message: `In the overlay: ${message}` })),
  };
}

/** Decodes, dithers and previews one file on the calling thread. Throwing from `onProgress` aborts it. */
export async function convertFile(order: ConversionOrder, onProgress: ProgressListener): Promise<Converted> {
  const { input, options, maxPixels, withPreview } = order;
  const started = performance.now();
  const terms = { maxPixels, tolerant: options.tolerant };
  const file = await openPicture(input, terms);
  const overlay = order.overlay && (await openOverlay(order.overlay, terms));
  const converted = await convertClip(file, options, {
    overlay: overlay?.source,
    onProgress: (fraction) => onProgress(fraction * PROGRESS_BEFORE_PREVIEW),
  });
  const { sound, warning } = await soundtrackOf(input, converted, maxPixels);
  const dithered = performance.now();
  const { bytes, delaysMs } = converted;
  const { ditherMs } = converted.timings;
  const first = bytes.subarray(0, bytes.length / (delaysMs?.length ?? 1));
  const preview = withPreview ? await drawPreview(first, converted.options) : undefined;
  return {
    ...converted,
    preview,
    sound,
    warnings: [
      ...file.warnings(),
      ...(overlay?.warnings() ?? []),
      ...converted.warnings,
      ...(warning ? [warning] : []),
    ],
    timings: {
      decodeMs: tenths(dithered - started - ditherMs),
      ditherMs: tenths(ditherMs),
      previewMs: preview ? tenths(performance.now() - dithered) : 0,
    },
  };
}
