import type { JobFormat } from '../contract/formats.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import type { Problem } from '../contract/problems.js';
import type { OutputFile } from '../formats/artwork.js';
import type { ExportedPixels } from '../image/export.js';
import type { Finished } from './outputs.js';
import type { ConversionOrder, Converted } from './pipeline.js';
import type { AnimationFormat } from './preview.js';

/** What a conversion process can be asked to do. */
export interface Tasks {
  convert: { order: ConversionOrder; result: Converted };
  inspectFrames: { order: { input: Uint8Array; maxPixels: number }; result: { delaysMs: number[] } };
  exportPixels: {
    order: { input: Uint8Array; maxPixels: number; tolerant: boolean; frame?: number; start?: number };
    result: ExportedPixels;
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
  outputFile: { order: { format: JobFormat; finished: Finished }; result: OutputFile };
}

export type TaskName = keyof Tasks;
export type TaskRequest<Names extends TaskName = TaskName> = {
  [Name in Names]: { task: Name; order: Tasks[Name]['order'] };
}[Names];

export type TaskReply =
  | { kind: 'progress'; fraction: number }
  | { kind: 'done'; result: unknown; residentBytes: number }
  | { kind: 'failed'; problem: Problem; cause: string; residentBytes: number };
