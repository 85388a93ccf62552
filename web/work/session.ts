import { HgrdClientError } from '../../src/client/index.js';
import { pause } from '../../src/client/transport.js';
import { byId } from '../dom.js';
import type { Choices } from '../options/choices.js';
import type { OptionsForm } from '../options/form.js';
import type { Schema } from '../options/schema.js';
import { saveFile, showDownloads } from '../views/downloads.js';
import { clearPreview } from '../views/monitor.js';
import { showSource } from '../views/source.js';
import { showBusy, showError, showStatus, showWarnings } from '../views/status.js';
import { showCommand } from '../views/terminal.js';
import { convertBatch } from './batch.js';
import { convertPicture } from './picture.js';
import type { Result, Task } from './result.js';
import { renderScreen } from './screen.js';

/** The user's files, and the one piece of work that is wanted for them. Starting another cancels it. */
export class Session {
  files: readonly File[] = [];
  #origin?: URL;
  #wanted = new AbortController();
  #result: Promise<Result | undefined> = Promise.resolve(undefined);
  /** Whether the picture on the monitor was made from these files. */
  #hasPreview = false;

  constructor(
    private readonly schema: Schema,
    private readonly choices: Choices,
    private readonly form: OptionsForm,
  ) {}

  /** `origin` is where the file came from, if not from the user's own disk. */
  open(files: readonly File[], origin?: URL): void {
    this.files = files;
    this.#origin = origin;
    this.#hasPreview = false;
    this.choices.kind = files.length > 1 || /\.zip$/i.test(files[0].name) ? 'batch' : 'picture';
    this.choices.forgetPicture();
    showSource(files);
    showWarnings();
    showDownloads([], () => {});
    this.convert();
  }

  convert(delayMs = 0): void {
    this.#wanted.abort();
    this.#wanted = new AbortController();
    this.#showChoices();
    this.#showRunning(true);
    this.#result = this.#run({ files: this.files, choices: this.choices, signal: this.#wanted.signal }, delayMs);
  }

  /** After a change that needs no new job, unless it may cure a failure. */
  async redraw(): Promise<void> {
    this.#showChoices();
    const result = await this.#newestResult();
    if (!result) return this.convert();
    const { signal } = this.#wanted;
    showError();
    await result.redraw().catch((error) => signal.aborted || showError(error));
  }

  stop(): void {
    this.#wanted.abort();
    this.#showEnd(undefined, 'Stopped');
    byId('again').focus();
  }

  async #run(task: Task, delayMs: number): Promise<Result | undefined> {
    try {
      await pause(delayMs, task.signal);
      const result = await this.#work(task);
      task.signal.throwIfAborted();
      this.#hasPreview = true;
      this.form.showInvalid([]);
      this.form.showEffective(result.effective ?? {});
      this.#showEnd(result, result.summary);
      return result;
    } catch (error) {
      if (task.signal.aborted) return undefined;
      if (!this.#hasPreview) clearPreview();
      this.form.showInvalid(error instanceof HgrdClientError ? error.errors.map(({ field }) => field) : []);
      showError(error);
      this.#showEnd(undefined, 'Not converted');
      return undefined;
    }
  }

  async #work(task: Task): Promise<Result> {
    if (this.choices.isBatch) return convertBatch(task);
    if (this.choices.kind === 'screen') return renderScreen(task);
    try {
      return await convertPicture(task);
    } catch (error) {
      if (!(error instanceof HgrdClientError && error.code === 'screen-file')) throw error;
      this.choices.kind = 'screen';
      this.#showChoices();
      return renderScreen(task);
    }
  }

  /** So that a download matches the controls even if it is asked for during a conversion. */
  async #newestResult(): Promise<Result | undefined> {
    const awaited = this.#result;
    const result = await awaited;
    return awaited === this.#result ? result : this.#newestResult();
  }

  async #download(format: string): Promise<void> {
    const result = await this.#newestResult();
    if (!result) return;
    showError();
    await result.file(format).then(saveFile, showError);
  }

  #showChoices(): void {
    document.body.dataset.kind = this.choices.isBatch ? 'batch' : this.choices.kind;
    this.form.refresh();
    showCommand(this.choices, this.files, this.#origin);
  }

  #showRunning(isRunning: boolean): void {
    if (isRunning) showError();
    showBusy(isRunning);
    byId('stop').hidden = !(isRunning && this.choices.isBatch);
    byId('again').hidden = true;
  }

  #showEnd(result: Result | undefined, status: string): void {
    this.#showRunning(false);
    this.#showChoices();
    showStatus(status);
    byId('again').hidden = result !== undefined;
    const summaries = this.schema.formats[this.choices.isBatch ? 'Batch' : 'Job'];
    const offers = (result?.formats ?? []).map((format) => ({ format, summary: summaries?.[format]?.summary }));
    showDownloads(offers, (format) => this.#download(format));
  }
}
