import type { Job } from '../../src/client/index.js';
import type { ModeName } from '../../src/contract/index.js';
import type { Artwork } from '../../src/pipeline/index.js';
import { engine } from '../engine/calls.js';
import type { Values } from '../options/schema.js';
import { type State, setValues, state as states } from '../state/state.js';
import { type GalleryTile, showTiles } from '../views/gallery.js';
import { showSourceHint } from '../views/source.js';
import { showError } from '../views/status.js';
import { countOf, valueLabelOf } from '../words/labels.js';
import { type Notice, noticeOfError, noticesOfWarnings } from '../words/notices.js';
import { batchSummaryOf, summaryOf } from '../words/summary.js';
import { BatchRun, batchKeyOf } from './batch.js';
import { loadHere, releaseAllBut } from './loading.js';
import { convertHere } from './picture.js';
import type { Editor, Presentation } from './presentation.js';
import { editAlone, valuesOfFile } from './solo.js';
import type { OpenFiles, Original } from './work.js';

interface GalleryItem extends GalleryTile {
  readonly job?: Job;
}

/** Several files, of which one is on the monitor: finished screens, and pictures that the service converts. */
export class GalleryEditor implements Editor {
  readonly #closed = new AbortController();
  #run?: BatchRun;
  #picked?: number;
  #hasBeenGood = false;

  constructor(
    private readonly work: OpenFiles,
    private readonly refresh: () => void,
  ) {}

  async present(state: State, mayDraft: boolean): Promise<Presentation> {
    if (this.work.kind === 'batch') this.#run ??= new BatchRun(this.work, state, true, this.refresh);
    const run = this.#run;
    const items = this.#items();
    const good = items.flatMap(({ artwork }) => artwork ?? []);
    this.#hasBeenGood ||= good.length > 0;
    if (run && !this.#hasBeenGood && !run.isRunning) this.#giveUp(run);
    // Until the user picks one, it is the one that was just edited, or else the first that has not failed.
    const edited = items.findIndex(({ name }) => name === this.work.lastEdited);
    const selected = this.#picked ?? (edited >= 0 ? edited : items.findIndex(({ status }) => status !== 'failed'));
    showTiles(items, selected, (index) => this.#pick(index));
    const { job, artwork: fetchArtwork } = items[selected] ?? {};
    const original = this.work.originals.find(({ file }) => file.name === job?.name);
    const hint = job && this.work.overrides?.[job.name] ? 'This one has settings of its own.' : '';
    showSourceHint(hint, original && { label: 'Edit this one by itself', run: () => editAlone(original) });

    const artwork = await fetchArtwork?.();
    const all = good.length > 1 ? good : undefined;
    if (!run)
      return { artwork, all, status: artwork ? summaryOf(artwork, true) : '', notices: await this.#guesses(artwork) };
    const { batch, isRunning } = run;
    const status = batch ? batchSummaryOf(batch) : isRunning ? 'Uploading…' : 'Not converted';
    const progress = isRunning ? (batch?.progress ?? 0) : undefined;
    if (run.key !== batchKeyOf(state)) {
      const tried = original && (await this.#tryOn(original, state, mayDraft));
      const text = tried ? 'Only this picture shows the new settings so far.' : 'The new settings are not in use yet.';
      const remedies = [{ label: 'Apply to all', run: () => this.#convertAgain() }];
      return { artwork, ...tried, status, progress, isStandIn: true, notices: [{ text, remedies }] };
    }
    const notices = this.#noticesOf(run, state, job);
    return { artwork, all, status, progress, notices, isStandIn: isRunning, remote: run.zip(state) };
  }

  stop(): void {
    this.#run?.stop();
  }

  close(): void {
    this.#closed.abort();
    this.stop();
  }

  #pick(index: number): void {
    this.#picked = index;
    this.refresh();
  }

  #items(): GalleryItem[] {
    const run = this.#run;
    const jobs = run?.batch?.jobs.map((job): GalleryItem => {
      const status = job.finishedAt || run.isRunning ? job.status : 'cancelled';
      return { id: job.id, name: job.name, status, job, artwork: job.result && (() => run.artworkOf(job)) };
    });
    const screens = this.work.screens.map((screen): GalleryItem => {
      return { id: screen, name: screen.name, status: 'succeeded', artwork: async () => screen };
    });
    return [...(jobs ?? []), ...screens];
  }

  async #tryOn(original: Original, state: State, mayDraft: boolean): Promise<Partial<Presentation> | undefined> {
    releaseAllBut(original, state.overlay);
    const loaded = await loadHere(original);
    const own: State = { ...state, work: undefined, values: valuesOfFile(state, original) };
    const made = loaded && (await convertHere(loaded, own, this.#closed.signal, { mayDraft }));
    return made && { artwork: made.artwork, isDraft: made.isDraft };
  }

  /** What had to be assumed to play an animation's BIN, and what else it might be. */
  async #guesses(artwork?: Artwork): Promise<Notice[]> {
    if (!artwork?.delaysMs) return [];
    const others = (await engine.modesOfFrames(artwork.bytes)).filter((mode) => mode !== artwork.options.mode);
    const playAs = async (mode: ModeName): Promise<void> => {
      const screens = this.work.screens.with(this.work.screens.indexOf(artwork), await engine.playedAs(mode, artwork));
      states.change({ ...states.present, work: { ...this.work, screens } });
    };
    const text = `A BIN does not hold its mode or its speed. This one is played as ${valueLabelOf('mode', artwork.options.mode).toLowerCase()}, at ${1000 / artwork.delaysMs[0]} frames a second.`;
    return [{ text, remedies: others.map((mode) => ({ label: valueLabelOf('mode', mode), run: () => playAs(mode) })) }];
  }

  #convertAgain(changes: Values = {}): void {
    this.stop();
    setValues(changes);
    this.#run = new BatchRun(this.work, states.present, false, this.refresh);
  }

  #noticesOf(run: BatchRun, state: State, job?: Job): Notice[] {
    const again = (changes?: Values): void => this.#convertAgain(changes);
    const failed = run.batch?.jobs.findIndex(({ error }) => error) ?? -1;
    const showFailed = { label: 'Show why', run: () => this.#pick(failed) };
    const failures = {
      text: `${countOf(run.batch?.counts.failed ?? 0, 'file')} could not be converted.`,
      remedies: [showFailed],
    };
    return [
      ...(job?.error ? [noticeOfError(job.error, again)] : failed >= 0 ? [failures] : []),
      ...run.notices(again),
      ...noticesOfWarnings(job?.result?.warnings ?? [], state, setValues),
    ];
  }

  /** Files of which none can be converted do not replace what was open before them. */
  #giveUp({ batch, error }: BatchRun): void {
    const cause = error ?? (batch?.finishedAt && batch.jobs[0]?.error);
    if (!cause) return;
    const { work } = this;
    const { text, remedies } = noticeOfError(cause, (changes) => {
      states.change({ ...states.present, work, values: { ...states.present.values, ...changes } });
    });
    work.batch = undefined;
    states.discardWhile((step) => step.work === work);
    showError({ text: `Nothing in the ${countOf(work.originals.length, 'file')} was converted. ${text}`, remedies });
    this.#closed.signal.throwIfAborted();
  }
}
