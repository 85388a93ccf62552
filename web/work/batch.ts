import type { Batch, BatchFormat, Job } from '../../src/client/index.js';
import { withClient } from '../api.js';
import { showJobs } from '../views/batch-list.js';
import { clearPreview, showPreview } from '../views/monitor.js';
import { showError, showProgress, showStatus, showWarnings } from '../views/status.js';
import { countOf } from '../words.js';
import { previewOptionsOf, type Result, type Task } from './result.js';

/** The list of a batch's pictures, and the one of them that is on the monitor. It outlives a change of options. */
class Gallery {
  #task?: Task;
  #jobs: readonly Job[] = [];
  #picked?: number;
  #shown?: string;

  start(task: Task): void {
    if (task.files !== this.#task?.files) {
      this.#picked = undefined;
      this.update([]);
    }
    this.#task = task;
  }

  /** Until the user picks one, it is the first that has not failed. */
  get #selected(): number {
    return this.#picked ?? this.#jobs.findIndex(({ status }) => status !== 'failed');
  }

  update(jobs: readonly Job[]): void {
    this.#jobs = jobs;
    showJobs(jobs, this.#selected, (index) => {
      this.#picked = index;
      this.update(this.#jobs);
    });
    const job = jobs[this.#selected];
    if (!job?.finishedAt || job.id === this.#shown) return;
    this.#shown = job.id;
    this.draw().catch(showError);
  }

  /** After the page has cancelled the batch, of which no more events will come. */
  markStopped(): void {
    this.update(this.#jobs.map((job) => (job.finishedAt ? job : { ...job, status: 'cancelled' })));
  }

  async draw(): Promise<void> {
    const job = this.#jobs[this.#selected];
    showError(job?.error?.detail);
    if (!job?.result || !this.#task) return clearPreview();
    const options = previewOptionsOf(this.#task.choices);
    await showPreview(
      withClient((client) => client.file(job, 'png', options)),
      job.name,
    );
  }
}

const gallery = new Gallery();

function summaryOf({ counts: { succeeded, failed }, jobs }: Batch): string {
  return `${succeeded} of ${countOf(jobs.length, 'picture')} converted${failed > 0 ? ` · ${failed} failed` : ''}`;
}

export async function convertBatch(task: Task): Promise<Result> {
  const { files, choices, signal } = task;
  gallery.start(task);
  signal.addEventListener('abort', () => gallery.markStopped());
  showWarnings();
  showStatus('Uploading…');
  const onProgress = (batch: Batch): void => {
    showProgress(batch.progress);
    showStatus(summaryOf(batch));
    gallery.update(batch.jobs);
  };
  const options = choices.values('conversion');
  const batch = await withClient((client) => client.convertBatch(files, { ...options, signal, onProgress }));
  if (batch.counts.succeeded === 0) throw new Error('None of the files could be converted. The list says why.');
  return {
    summary: summaryOf(batch),
    formats: Object.keys(batch.files),
    effective: batch.jobs[0].options,
    redraw: () => gallery.draw(),
    file(format: string): Promise<File> {
      return withClient((client) => client.file(batch, format as BatchFormat, choices.values('output')));
    },
  };
}
