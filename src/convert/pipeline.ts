import type { Timings } from '../contract/documents.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { HgrdError } from '../contract/problems.js';
import type { Warning } from '../core/picture.js';
import { openPicture } from '../image/decode/open.js';
import type { Source } from '../picture/source.js';
import type { ProgressListener } from '../portable/dither.js';
import { convertClip, type Outcome } from '../portable/pipeline.js';
import { drawPreview } from './preview.js';

export type { ProgressListener };

export interface ConversionOrder {
  readonly input: Uint8Array;
  /** A second picture's file, to lay over the first. */
  readonly overlay?: Uint8Array;
  readonly options: EffectiveOptions;
  readonly maxPixels: number;
  readonly withPreview: boolean;
}

export interface Converted extends Omit<Outcome, 'ditherMs'> {
  /** A PNG: of the first frame, if there are several. */
  readonly preview?: Uint8Array;
  readonly timings: Timings;
}

const PROGRESS_BEFORE_PREVIEW = 0.95;

function tenths(milliseconds: number): number {
  return Math.round(milliseconds * 10) / 10;
}

/** Its faults and warnings say that they are the overlay's, lest they be laid to the picture. */
async function openOverlay(bytes: Uint8Array, maxPixels: number): Promise<{ source: Source; warnings(): Warning[] }> {
  const labelled = (message: string): string => `In the overlay: ${message}`;
  const refuse = (error: unknown): never => {
    throw error instanceof HgrdError ? new HgrdError(error.code, labelled(error.message), error) : error;
  };
  const file = await openPicture(bytes, { maxPixels, tolerant: false }).catch(refuse);
  const source = await file.open(0).catch(refuse);
  const count = file.delaysMs.length;
  const dropped =
    count > 1 ? [{ code: 'overlay-still', message: `only the first of its ${count} frames was used.` }] : [];
  return {
    source: { ...source, view: (request) => source.view(request).catch(refuse) },
    warnings: () => [...file.warnings(), ...dropped].map(({ code, message }) => ({ code, message: labelled(message) })),
  };
}

/** Decodes, dithers and previews one file on the calling thread. Throwing from `onProgress` aborts it. */
export async function runPipeline(order: ConversionOrder, onProgress: ProgressListener): Promise<Converted> {
  const { input, options, maxPixels, withPreview } = order;
  const started = performance.now();
  const file = await openPicture(input, { maxPixels, tolerant: options.tolerant });
  const overlay = order.overlay && (await openOverlay(order.overlay, maxPixels));
  const { ditherMs, ...outcome } = await convertClip(file, options, {
    overlay: overlay?.source,
    onProgress: (fraction) => onProgress(fraction * PROGRESS_BEFORE_PREVIEW),
  });
  const dithered = performance.now();
  const { bytes, delaysMs, chosen } = outcome;
  const first = bytes.subarray(0, bytes.length / (delaysMs?.length ?? 1));
  const preview = withPreview ? await drawPreview(first, { ...options, ...chosen }) : undefined;
  return {
    ...outcome,
    preview,
    warnings: [...file.warnings(), ...(overlay?.warnings() ?? []), ...outcome.warnings],
    timings: {
      decodeMs: tenths(dithered - started - ditherMs),
      ditherMs: tenths(ditherMs),
      previewMs: preview ? tenths(performance.now() - dithered) : 0,
    },
  };
}
