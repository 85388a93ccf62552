import type { JobFormat } from '../contract/formats.js';
import type { Problem } from '../contract/problems.js';
import type { OutputFile } from '../formats/artwork.js';
import type { Finished } from './outputs.js';
import type { ConversionOrder, Converted } from './pipeline.js';

/** What a conversion process can be asked to do. */
export interface Tasks {
  convert: { order: ConversionOrder; result: Converted };
  inspectFrames: { order: { input: Uint8Array; maxPixels: number }; result: { delaysMs: number[] } };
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
