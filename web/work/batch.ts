import type { Batch, HgrdClient } from '../../src/client/index.js';
import { withClient } from '../api.js';
import { optionsOf } from '../options/settings.js';
import type { State } from '../state/state.js';
import type { Work } from './work.js';

export function batchKeyOf(state: State): string {
  const { name, size, lastModified } = state.overlay?.file ?? {};
  return JSON.stringify([optionsOf(state, 'conversion'), name, size, lastModified]);
}

/** One conversion of all the files by the service. */
export class BatchRun {
  readonly key: string;
  batch?: Batch;
  error?: unknown;
  isRunning = true;
  readonly #wanted = new AbortController();

  /** With `mayResume`, a batch that the service still has is taken up again, as after a reload. */
  constructor(
    private readonly work: Work,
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
    const options = { ...optionsOf(state, 'conversion'), overlay: state.overlay?.file, signal, onProgress };
    onProgress(await client.convertBatch(files, options));
  }

  #end(): void {
    if (!this.isRunning) return;
    this.isRunning = false;
    this.onChange();
  }
}
