import type { Problem } from '../contract/problems.js';
import type { ConversionOrder, Converted } from './pipeline.js';

/** What a conversion process can be asked to do. */
export interface Tasks {
  convert: { order: ConversionOrder; result: Converted };
  inspectFrames: { order: { input: Uint8Array; maxPixels: number }; result: { delaysMs: number[] } };
}

export type TaskName = keyof Tasks;
export type TaskRequest = { [Name in TaskName]: { task: Name; order: Tasks[Name]['order'] } }[TaskName];

export type TaskReply =
  | { kind: 'progress'; fraction: number }
  | { kind: 'done'; result: unknown; residentBytes: number }
  | { kind: 'failed'; problem: Problem; cause: string; residentBytes: number };
