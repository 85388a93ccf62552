import { inspectFrames } from '../image/frames.js';
import type { TaskName, TaskRequest, Tasks } from './messages.js';
import { outputFile } from './outputs.js';
import { type ProgressListener, runPipeline } from './pipeline.js';
import { drawAnimation } from './preview.js';

type Performers = {
  [Name in TaskName]: (order: Tasks[Name]['order'], onProgress: ProgressListener) => Promise<Tasks[Name]['result']>;
};

const PERFORMERS: Performers = {
  convert: runPipeline,
  inspectFrames: (order) => inspectFrames(order.input, order),
  exportPixels: async (order) => (await import('../image/export.js')).exportPixels(order.input, order),
  drawAnimation: ({ format, bytes, delaysMs, options, maxBytes }) =>
    drawAnimation(format, bytes, delaysMs, options, { maxBytes }),
  outputFile: ({ format, finished }) => outputFile(format, finished),
};

/** Does one of the pool's tasks in the calling process. */
export function performTask<Name extends TaskName>(
  { task, order }: TaskRequest<Name>,
  onProgress: ProgressListener,
): Promise<Tasks[Name]['result']> {
  return PERFORMERS[task](order, onProgress);
}
