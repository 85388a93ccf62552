import { player } from '../clip/player.js';
import { clearMonitor, showArtwork, welcomePicture } from '../monitor/monitor.js';
import type { Verdict } from '../options/form.js';
import { setValues, state } from '../state/state.js';
import { clearDownloads } from '../views/downloads.js';
import { showSource } from '../views/source.js';
import { forgetDismissals, showBusy, showError } from '../views/status.js';
import { invalidFieldsOf, noticeOfError } from '../words/notices.js';
import { GalleryEditor } from './gallery.js';
import { releaseAllBut } from './loading.js';
import { PictureEditor } from './picture.js';
import type { Editor, Presentation } from './presentation.js';
import type { OpenFiles } from './work.js';

/** How long a drag must rest before its draft is replaced by the real thing. */
const REST_MS = 200;

const WELCOME: Editor = {
  present: async () => ({ artwork: await welcomePicture(), status: '', notices: [] }),
  stop() {},
  close() {},
};

/** Keeps the monitor up with the state. Changes that come while one is being worked on are skipped, but for the last. */
export class Session {
  #work?: OpenFiles;
  #editor = WELCOME;
  /** The editor whose picture is on the monitor. */
  #shownBy?: Editor;
  #outcome?: Presentation;
  #wanted?: { readonly isUnderWay: boolean };
  #running?: Promise<void>;
  #resting?: ReturnType<typeof setTimeout>;

  constructor(private readonly onOutcome: (outcome: Presentation | undefined, verdict: Verdict) => void) {}

  refresh(isUnderWay = false): void {
    const { work, overlay } = state.present;
    if (work !== this.#work) this.#open(work);
    if (work?.kind !== 'batch' && !isUnderWay) releaseAllBut(work?.originals[0], overlay);
    clearTimeout(this.#resting);
    this.#wanted = { isUnderWay };
    showBusy(true, isUnderWay);
    this.#running ??= this.#catchUp();
  }

  stop(): void {
    this.#editor.stop();
  }

  /** For when the service has forgotten its results. */
  restart(): void {
    showError();
    this.#open(this.#work);
    this.refresh();
  }

  /** What is on show once the last change has been worked through, so that a download is never of anything else. */
  async whenShown(): Promise<Presentation | undefined> {
    await this.#running;
    if (!this.#outcome?.isDraft) return this.#outcome;
    this.refresh();
    return this.whenShown();
  }

  #open(work: OpenFiles | undefined): void {
    const closing = this.#editor;
    const refresh = (): void => {
      if (this.#editor === editor && !this.#wanted) this.refresh();
    };
    const editor = !work
      ? WELCOME
      : work.kind === 'picture'
        ? new PictureEditor(work.originals[0], refresh)
        : new GalleryEditor(work, refresh);
    [this.#work, this.#editor] = [work, editor];
    closing.close();
    player.mark = undefined;
    showSource(work);
    clearDownloads();
    forgetDismissals();
  }

  async #catchUp(): Promise<void> {
    // An editor may ask for a refresh as it starts, which must find this loop running.
    await Promise.resolve();
    while (this.#wanted) {
      const { isUnderWay } = this.#wanted;
      this.#wanted = undefined;
      await this.#show(this.#editor, isUnderWay);
    }
    this.#running = undefined;
    if (this.#outcome?.isDraft) this.#resting = setTimeout(() => this.refresh(), REST_MS);
    else showBusy(false, false, this.#outcome?.progress);
  }

  async #show(editor: Editor, isUnderWay: boolean): Promise<void> {
    const { present } = state;
    try {
      const outcome = await editor.present(present, isUnderWay);
      if (editor !== this.#editor) return;
      await showArtwork(outcome, present, editor !== this.#shownBy);
      [this.#shownBy, this.#outcome] = [editor, outcome];
      this.onOutcome(outcome, { effective: outcome.artwork?.options });
    } catch (error) {
      // With a newer change waiting, this failure is no longer news.
      if (editor !== this.#editor || this.#wanted) return;
      if (editor !== this.#shownBy) clearMonitor();
      this.#outcome = undefined;
      showError(noticeOfError(error, setValues));
      this.onOutcome(undefined, { invalid: invalidFieldsOf(error) });
    }
  }
}
