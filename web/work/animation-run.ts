import type { Job, JobFormat } from '../../src/client/index.js';
import type { Artwork } from '../../src/pipeline/index.js';
import { withClient } from '../api.js';
import { optionsOf } from '../options/settings.js';
import { type State, setValues } from '../state/state.js';
import { type Notice, noticeOfError, noticesOfWarnings } from '../words/notices.js';
import { summaryOf } from '../words/summary.js';
import { artworkOfJob, withUpload } from './loading.js';
import { MOVING_FORMATS, type Presentation } from './presentation.js';
import type { Original } from './work.js';

/** How long the settings must rest before the service is asked, which is longer while text may still be typed. */
const REST_MS = { done: 150, underWay: 800 };

interface Run {
  readonly key: string;
  readonly overlay?: Original;
  readonly wanted: AbortController;
  progress: number;
  done?: { readonly job: Job; readonly artwork: Artwork };
  failure?: Notice;
}

/** The service's conversion of every frame, for the newest settings. Until it is done, a still stands in. */
export class AnimationRun {
  #run?: Run;

  constructor(
    private readonly original: Original,
    private readonly refresh: () => void,
  ) {}

  outcome(still: Presentation, state: State, isUnderWay: boolean): Presentation {
    const key = JSON.stringify(optionsOf(state, 'conversion'));
    if (this.#run?.key !== key || this.#run.overlay !== state.overlay) {
      this.forget();
      this.#run = { key, overlay: state.overlay, wanted: new AbortController(), progress: 0 };
      void this.#convert(this.#run, isUnderWay ? REST_MS.underWay : REST_MS.done);
    }
    const { done, failure, progress } = this.#run;
    const standIn = { ...still, before: undefined, isStandIn: true };
    if (failure) return { ...standIn, status: 'One frame', notices: [failure] };
    if (!done) return { ...standIn, status: 'One frame, while the rest are converted…', progress };
    const { job, artwork } = done;
    const file = (format: string): Promise<File> =>
      withClient((client) => client.file(job, format as JobFormat, optionsOf(state, 'output')));
    return {
      artwork,
      status: summaryOf(artwork),
      notices: noticesOfWarnings(job.result?.warnings ?? [], state, setValues),
      remote: { formats: MOVING_FORMATS.filter((format) => job.result?.files[format]), file },
    };
  }

  stop(): void {
    this.#run?.wanted.abort();
    this.#fail({ text: 'The animation was stopped.', remedies: [{ label: 'Convert it', run: () => this.#retry({}) }] });
  }

  forget(): void {
    this.#run?.wanted.abort();
    this.#run = undefined;
  }

  #retry(changes: Parameters<typeof setValues>[0]): void {
    this.forget();
    setValues(changes);
  }

  #fail(failure: Notice): void {
    if (this.#run) this.#run.failure = failure;
    this.refresh();
  }

  async #convert(run: Run, delayMs: number): Promise<void> {
    const { signal } = run.wanted;
    const onProgress = ({ progress }: { progress: number }): void => {
      run.progress = progress;
      this.refresh();
    };
    try {
      await new Promise((resolve) => setTimeout(resolve, delayMs));
      signal.throwIfAborted();
      const options = { ...JSON.parse(run.key), overlay: run.overlay?.file, signal, onProgress };
      const job = await withUpload(this.original, signal, (client, source) => client.convert(source, options));
      run.done = { job, artwork: await artworkOfJob(job, signal) };
      this.refresh();
    } catch (error) {
      if (!signal.aborted) this.#fail(noticeOfError(error, (changes) => this.#retry(changes)));
    }
  }
}
