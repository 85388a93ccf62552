// The program that each of the pool's processes runs: one task at a time, for as long as its parent lives.
import { inspect } from 'node:util';
import { toProblem } from '../contract/problems.js';
import type { ProgressListener } from '../pipeline/dither.js';
import { killWithChildren } from '../runner/process.js';
import { loadSavedTables } from '../runner/saved-tables.js';
import { performTask, type TaskReply, type TaskRequest } from '../runner/tasks.js';

const PROGRESS_INTERVAL_MS = 100;

function reply(message: TaskReply): void {
  process.send?.(message, undefined, undefined, (error) => error && killWithChildren(process.pid));
}

function progressReporter(): ProgressListener {
  let reportedAt = performance.now();
  return (fraction) => {
    if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
    reportedAt = performance.now();
    reply({ kind: 'progress', fraction });
  };
}

loadSavedTables();

process.on('message', async (request: TaskRequest) => {
  try {
    const result = await performTask(request, progressReporter());
    reply({ kind: 'done', result, residentBytes: process.memoryUsage.rss() });
  } catch (error) {
    const cause = inspect(error);
    reply({ kind: 'failed', problem: toProblem(error), cause, residentBytes: process.memoryUsage.rss() });
  }
});

// exit() would wait for a decoder's thread, which may be hung.
process.on('disconnect', () => killWithChildren(process.pid));
// A signal to every process of the service must leave the parent to drain its work.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
