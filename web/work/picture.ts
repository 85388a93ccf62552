import type { Warning } from '../../src/contract/index.js';
import { droppedFrames, wholeOf } from '../../src/pipeline/index.js';
import { frameInView, isOutside, keptSpan } from '../clip/in-view.js';
import { player } from '../clip/player.js';
import { type Span, TICK, valuesOfSpan } from '../clip/times.js';
import { showCropOf } from '../crop/cropping.js';
import { engine } from '../engine/calls.js';
import type { LiveResult } from '../engine/converting.js';
import { isWipeWanted, reasonAgainstWipe } from '../monitor/wipe.js';
import type { Values } from '../options/schema.js';
import { forStill, optionsOf, takesEveryFrame } from '../options/settings.js';
import { type State, setValues } from '../state/state.js';
import { showOriginal } from '../views/source.js';
import { type Notice, noticesOfWarnings } from '../words/notices.js';
import { summaryOf } from '../words/summary.js';
import { AnimationRun } from './animation-run.js';
import { type Loaded, loadPicture, withdraw } from './loading.js';
import type { Editor, Presentation } from './presentation.js';
import type { Original } from './work.js';

/** Converts a loaded picture in the browser, with its overlay. */
export async function convertHere(
  { id, name }: Loaded,
  state: State,
  signal: AbortSignal,
  { options = optionsOf(state, 'conversion'), mayDraft = false, withBefore = false } = {},
): Promise<LiveResult> {
  const overlay = state.overlay && (await loadPicture(state.overlay, {}, signal));
  return engine.convertOpened({ id, name, overlayId: overlay?.id, options: forStill(options), mayDraft, withBefore });
}

/** What the service said as it decoded the files. The engine, which is given one frame, knows of no others. */
function readingWarnings({ decoded }: Loaded, { overlay }: State): Warning[] {
  const ofOverlay = (overlay?.decoded?.warnings ?? []).map(({ message }) => ({
    code: 'overlay',
    message: `The overlay: ${message}`,
  }));
  const dropped = decoded ? droppedFrames(decoded.frame, decoded.frames, decoded.isAnimation) : [];
  return [...(decoded?.warnings ?? []), ...dropped, ...ofOverlay];
}

function noticeOfOutside({ start, end }: Span, { work }: State): Notice {
  const keep = (span: Span): void => setValues(valuesOfSpan(span, work?.seconds ?? 0));
  const move = (): void => keep({ start: player.moment, end: player.moment + end - start });
  const widen = (): void => keep({ start: Math.min(start, player.moment), end: Math.max(end, player.moment + TICK) });
  return {
    text: 'This frame is outside the part that is kept.',
    remedies: [
      { label: 'Start here', run: move },
      { label: 'Take it in', run: widen },
    ],
  };
}

/** One picture, converted in the browser at every change. All of an animation's frames go through the service. */
export class PictureEditor implements Editor {
  readonly #closed = new AbortController();
  readonly #clip: AnimationRun;
  #last?: { readonly key: string; readonly overlay?: Original; readonly made: LiveResult };

  constructor(
    private readonly original: Original,
    refresh: () => void,
  ) {
    this.#clip = new AnimationRun(original, refresh);
  }

  async present(state: State, isUnderWay: boolean): Promise<Presentation> {
    const options = optionsOf(state, 'conversion');
    const loaded = await loadPicture(this.original, frameInView(state), this.#closed.signal);
    this.#closed.signal.throwIfAborted();
    showOriginal(loaded);
    const made = await this.#still(loaded, state, options, isUnderWay).catch((error) => {
      showCropOf(loaded.size, wholeOf(loaded.size));
      throw error;
    });
    this.#closed.signal.throwIfAborted();
    showCropOf(loaded.size, made.window ?? wholeOf(loaded.size));
    const { artwork } = made;
    const warnings = [...readingWarnings(loaded, state), ...made.warnings];
    const notices = noticesOfWarnings(warnings, state, setValues);
    const still = { artwork, before: made.before, isDraft: made.isDraft, notices, status: summaryOf(artwork) };
    if (!takesEveryFrame(options)) {
      this.#clip.forget();
      return still;
    }
    const animation = this.#clip.outcome(still, state, isUnderWay);
    const kept = keptSpan(state);
    if (!kept || !isOutside(kept)) return animation;
    return { artwork, status: 'One frame', isStandIn: true, notices: [noticeOfOutside(kept, state)] };
  }

  stop(): void {
    this.#clip.stop();
  }

  close(): void {
    this.#closed.abort();
    this.#clip.forget();
    withdraw(this.original);
  }

  async #still(loaded: Loaded, state: State, options: Values, mayDraft: boolean): Promise<LiveResult> {
    const withBefore = isWipeWanted() && !reasonAgainstWipe(options);
    const key = JSON.stringify([loaded.id, options, withBefore]);
    const last = this.#last;
    if (last?.key === key && last.overlay === state.overlay && !last.made.isDraft) return last.made;
    const made = await convertHere(loaded, state, this.#closed.signal, { options, mayDraft, withBefore });
    this.#last = { key, overlay: state.overlay, made };
    return made;
  }
}
