import type { Batch, BatchOptions, HgrdClient, Job } from '../../src/client/index.js';
import type { Artwork } from '../../src/pipeline/index.js';
import { withClient } from '../api.js';
import type { Values } from '../options/schema.js';
import { optionsOf } from '../options/settings.js';
import type { State } from '../state/state.js';
import { type Notice, noticeOfError, noticeOfSkipped } from '../words/notices.js';
import { artworkOfJob } from './loading.js';
import type { Remote } from './presentation.js';
import type { OpenFiles } from './work.js';

export function batchKeyOf(state: State): string {
  const { name, size, lastModified } = state.overlay?.file ?? {};
  return JSON.stringify([optionsOf(state, 'conversion'), name, size, lastModified, state.work?.overrides ?? {}]);
}

/** One conversion of all the files by the service. */
export class BatchRun {
  readonly key: string;
  batch?: Batch;
  error?: unknown;
  isRunning = true;
  readonly #wanted = new AbortController();
  readonly #fetched = new Map<string, Promise<Artwork>>();

  /** With `mayResume`, a batch that the service still has is taken up again, as after a reload. */
  constructor(
    private readonly work: OpenFiles,
    state: State,
    mayResume: boolean,
    private readonly onChange: () => void,
  ) {
    this.key = batchKeyOf(state);
    const earlier = mayResume && work.batch?.key === this.key ? work.batch.id : undefined;
    withClient((client) => this.#convert(client, state, earlier))
      .catch((error) => {
        if (!this.#wanted.signal.aborted) this.error = error;
      })
      .finally(() => this.#end());
  }

  stop(): void {
    this.#wanted.abort();
    this.#end();
  }

  artworkOf(job: Job): Promise<Artwork> {
    const fetching = this.#fetched.get(job.id) ?? artworkOfJob(job);
    this.#fetched.set(job.id, fetching);
    fetching.catch(() => this.#fetched.delete(job.id));
    return fetching;
  }

  zip(state: State): Remote | undefined {
    const { batch } = this;
    if (!batch?.files.zip) return undefined;
    return {
      formats: ['zip'],
      file: () => withClient((client) => client.file(batch, 'zip', optionsOf(state, 'output'))),
    };
  }

  /** What there is to say of the batch as a whole. */
  notices(again: (changes?: Values) => void): Notice[] {
    const { batch, error, isRunning } = this;
    if (error) return [noticeOfError(error, again)];
    if (!isRunning && !batch?.finishedAt)
      return [{ text: 'The conversion was stopped.', remedies: [{ label: 'Start again', run: again }] }];
    return batch?.skippedCount ? [noticeOfSkipped(batch.skipped ?? [], batch.skippedCount)] : [];
  }

  async #convert(client: HgrdClient, state: State, earlier?: string): Promise<void> {
    const { signal } = this.#wanted;
    const onProgress = (batch: Batch): void => {
      this.batch = batch;
      this.work.batch = { id: batch.id, key: this.key };
      this.onChange();
    };
    const found = earlier && (await client.getBatch(earlier, { signal }).catch(() => undefined));
    if (found && found.status !== 'cancelled') return onProgress(await client.wait(found, { signal, onProgress }));
    const files = this.work.originals.map(({ file }) => file);
    const overrides = this.work.overrides as BatchOptions['overrides'];
    const options = { ...optionsOf(state, 'conversion'), overrides, overlay: state.overlay?.file, signal, onProgress };
    onProgress(await client.convertBatch(files, options));
  }

  #end(): void {
    if (!this.isRunning) return;
    this.isRunning = false;
    this.onChange();
  }
}
