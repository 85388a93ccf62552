import { inspectFrames } from '../image/frames.js';
import { stillFrame } from '../portable/timeline.js';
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
  async exportPixels(order) {
    const { exportPixels } = await import('../image/export.js');
    const frame = order.start
      ? stillFrame((await inspectFrames(order.input, order)).delaysMs, order)
      : (order.frame ?? 0);
    return exportPixels(order.input, { maxPixels: order.maxPixels, tolerant: order.tolerant, frame });
  },
  drawAnimation: ({ format, bytes, delaysMs, options, maxBytes }) =>
    drawAnimation(format, bytes, delaysMs, options, { maxBytes }),
  outputFile: ({ format, finished }) => outputFile(format, finished),
};

export function performTask<Name extends TaskName>(
  { task, order }: TaskRequest<Name>,
  onProgress: ProgressListener,
): Promise<Tasks[Name]['result']> {
  return PERFORMERS[task](order, onProgress);
}
