import type { Artwork, OutputFile } from '../apple2-files/artwork.js';
import { openPicture } from '../codecs/decode/open.js';
import type { JobFormat } from '../contract/formats.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import type { Problem } from '../contract/problems.js';
import type { ClipOutline } from '../pipeline/clip.js';
import type { ProgressListener } from '../pipeline/dither.js';
import type { Converted } from '../pipeline/pipeline.js';
import { stillFrame } from '../pipeline/timeline.js';
import { type ConversionOrder, convertFile } from './convert-file.js';
import type { DecodedFrame } from './decode-frame.js';
import { outputFile } from './outputs.js';
import { type AnimationFormat, drawAnimation } from './preview.js';

/** What a conversion process can be asked to do. */
export interface Tasks {
  convert: { order: ConversionOrder; result: Converted };
  inspectFrames: { order: { input: Uint8Array; maxPixels: number }; result: ClipOutline };
  decodeFrame: {
    order: { input: Uint8Array; maxPixels: number; tolerant: boolean; frame?: number; start?: number };
    result: DecodedFrame;
  };
  drawAnimation: {
    order: {
      format: AnimationFormat;
      bytes: Uint8Array;
      delaysMs?: readonly number[];
      options: EffectiveOptions;
      maxBytes?: number;
    };
    result: Uint8Array;
  };
  outputFile: { order: { format: JobFormat; artwork: Artwork }; result: OutputFile };
}

export type TaskName = keyof Tasks;
export type TaskRequest<Names extends TaskName = TaskName> = {
  [Name in Names]: { task: Name; order: Tasks[Name]['order'] };
}[Names];

export type TaskReply =
  | { kind: 'progress'; fraction: number }
  | { kind: 'done'; result: unknown; residentBytes: number }
  | { kind: 'failed'; problem: Problem; cause: string; residentBytes: number };

/** How long each frame or page is shown. Damage is left for each frame's conversion. */
export async function inspectFrames(bytes: Uint8Array, { maxPixels }: { maxPixels: number }): Promise<ClipOutline> {
  const { delaysMs, tags } = await openPicture(bytes, { maxPixels, tolerant: true });
  return { delaysMs, tags };
}

type Performers = {
  [Name in TaskName]: (order: Tasks[Name]['order'], onProgress: ProgressListener) => Promise<Tasks[Name]['result']>;
};

const PERFORMERS: Performers = {
  convert: convertFile,
  inspectFrames: (order) => inspectFrames(order.input, order),
  async decodeFrame(order) {
    const { decodeFrame } = await import('./decode-frame.js');
    const frame = order.start
      ? stillFrame((await inspectFrames(order.input, order)).delaysMs, order)
      : (order.frame ?? 0);
    return decodeFrame(order.input, { maxPixels: order.maxPixels, tolerant: order.tolerant, frame });
  },
  drawAnimation: ({ format, bytes, delaysMs, options, maxBytes }) =>
    drawAnimation(format, bytes, delaysMs, options, { maxBytes }),
  outputFile: ({ format, artwork }) => outputFile(format, artwork),
};

export function performTask<Name extends TaskName>(
  { task, order }: TaskRequest<Name>,
  onProgress: ProgressListener,
): Promise<Tasks[Name]['result']> {
  return PERFORMERS[task](order, onProgress);
}
