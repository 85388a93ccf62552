import { byId, element } from '../dom.js';
import { engine } from '../engine/calls.js';
import { viewingOf } from '../monitor/monitor.js';
import { ScreenCanvas } from '../monitor/screen.js';
import { namedValuesOf, OPTION_NAMED, type Option, type Values } from '../options/schema.js';
import { optionsOf, settingOf } from '../options/settings.js';
import { type State, setValues, state } from '../state/state.js';
import { hintOf } from '../words/hints.js';
import { valueLabelOf } from '../words/labels.js';
import { noticeOfError } from '../words/notices.js';
import { loadPicture } from '../work/loading.js';
import { convertHere } from '../work/picture.js';
import type { Original } from '../work/work.js';

const dialog = byId<HTMLDialogElement>('comparison');
const [ALGORITHM, STYLE] = ['algorithm', 'style'].map((name) => OPTION_NAMED.get(name) as Option);

class ComparisonTile {
  readonly root: HTMLElement;
  readonly #button: HTMLButtonElement;
  readonly #canvas = element('canvas', { hidden: true });
  readonly #note = element('span', { className: 'note' });
  readonly #frame = element('span', { className: 'screen' }, this.#canvas, this.#note);
  readonly #screen = new ScreenCanvas(this.#frame, this.#canvas);

  constructor(
    private readonly choice: Values,
    title: string,
    summary: string,
  ) {
    const onclick = (): void => {
      dialog.close();
      setValues(choice);
    };
    const heading = element('span', { className: 'title' }, element('strong', {}, title));
    this.#button = element(
      'button',
      { onclick },
      this.#frame,
      heading,
      element('span', { className: 'hint' }, summary),
    );
    this.root = element('li', {}, this.#button);
  }

  clear(inUse: Values): void {
    this.#button.ariaCurrent = String(Object.entries(this.choice).every(([name, value]) => inUse[name] === value));
    this.#button.disabled = false;
    this.#screen.show(undefined);
    this.#note.textContent = 'Converting…';
  }

  async fill(original: Original, present: State, signal: AbortSignal): Promise<void> {
    const options = optionsOf({ ...present, values: { ...present.values, ...this.choice } }, 'conversion');
    try {
      const loaded = await loadPicture(original, options, signal);
      const { artwork } = await convertHere(loaded, present, signal, { options });
      const picture = await engine.draw(artwork, viewingOf(present));
      signal.throwIfAborted();
      this.#screen.show(picture);
      this.#note.textContent = '';
    } catch (error) {
      if (signal.aborted) return;
      this.#note.textContent = noticeOfError(error, setValues).text;
      this.#button.disabled = true;
    }
  }
}

/** An algorithm that has styles gets a tile for each. */
function tilesOf(algorithm: string | number): ComparisonTile[] {
  const title = valueLabelOf('algorithm', algorithm);
  if (!STYLE?.condition?.algorithm?.includes(String(algorithm))) {
    return [new ComparisonTile({ algorithm }, title, hintOf(ALGORITHM, algorithm))];
  }
  const styles = namedValuesOf(STYLE).filter((style) => style !== 'auto');
  return styles.map((style) => new ComparisonTile({ algorithm, style }, `${title}, ${style}`, hintOf(STYLE, style)));
}

const tiles = namedValuesOf(ALGORITHM).flatMap(tilesOf);
byId('tiles').append(...tiles.map(({ root }) => root));

/** `effective` is the options of the result on show. */
export async function compare(effective: object = {}): Promise<void> {
  const { present } = state;
  const original = present.work?.originals[0];
  if (!original) return;
  const opened = new AbortController();
  dialog.addEventListener('close', () => opened.abort(), { once: true });
  for (const tile of tiles) tile.clear({ ...effective, algorithm: settingOf(present.values, ALGORITHM) });
  dialog.showModal();
  const waiting = tiles.values();
  const fillTiles = async (): Promise<void> => {
    for (const tile of waiting) if (!opened.signal.aborted) await tile.fill(original, present, opened.signal);
  };
  // With two asked for at once, the engine converts one while the page draws the other.
  await Promise.all([fillTiles(), fillTiles()]);
}
