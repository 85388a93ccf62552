import { MODES, type ModeName } from '../../src/contract/index.js';
import { frameInView } from '../clip/in-view.js';
import { keepingCropInShape } from '../crop/cropping.js';
import { byId, element } from '../dom.js';
import { engine } from '../engine/calls.js';
import { viewingOf } from '../monitor/monitor.js';
import { ScreenCanvas } from '../monitor/screen.js';
import { namedValuesOf, OPTION_NAMED, type Option, type Values } from '../options/schema.js';
import { reasonAgainst, settingOf } from '../options/settings.js';
import { setValues, state } from '../state/state.js';
import { hintOf } from '../words/hints.js';
import { valueLabelOf } from '../words/labels.js';
import { noticeOfError } from '../words/notices.js';
import { loadPicture } from '../work/loading.js';
import { convertHere } from '../work/picture.js';

const dialog = byId<HTMLDialogElement>('comparison');
let opened = new AbortController();

/** The picture as it would be with one option changed. */
class ComparisonTile {
  readonly root: HTMLElement;
  readonly #button: HTMLButtonElement;
  readonly #canvas = element('canvas', { hidden: true });
  readonly #note = element('span', { className: 'note' });
  readonly #frame = element('span', { className: 'screen' }, this.#canvas, this.#note);
  readonly #screen = new ScreenCanvas(this.#frame, this.#canvas);

  constructor(
    private readonly option: Option,
    private readonly value: string | number,
  ) {
    const onclick = (): void => {
      dialog.close();
      setValues(this.#changes);
    };
    const title = valueLabelOf(option.name, value);
    const heading = element('span', { className: 'title' }, element('strong', {}, title));
    const hint = element('span', { className: 'hint' }, hintOf(option, value).replace(`${title}: `, ''));
    this.#button = element('button', { onclick }, this.#frame, heading, hint);
    this.root = element('li', {}, this.#button);
  }

  get #changes(): Values {
    return keepingCropInShape({ [this.option.name]: this.value });
  }

  clear(effective: Values): void {
    const inUse = effective[this.option.name] ?? settingOf(state.present.values, this.option);
    this.#button.ariaCurrent = String(inUse === this.value);
    this.#button.disabled = false;
    this.#screen.show(undefined);
    this.#note.textContent = 'Converting…';
  }

  async fill(signal: AbortSignal): Promise<void> {
    const { present } = state;
    if (!present.work) return;
    const changed = { ...present, values: { ...present.values, ...this.#changes } };
    try {
      const loaded = await loadPicture(present.work.originals[0], frameInView(present), signal);
      const { artwork } = await convertHere(loaded, changed, signal);
      const picture = await engine.draw(artwork, viewingOf(changed));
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

/** Neither a sprite nor a screen with its foot cut off is another way to draw the picture. */
function isWholeScreen(mode: string | number): boolean {
  return mode !== 'hgr-mixed' && !MODES[mode as ModeName].isSprite;
}

/** What differs most comes first. The algorithms look much alike, so they are converted only when they are unfolded. */
const SHELVES = [
  { name: 'mode', title: 'Modes', takes: isWholeScreen },
  { name: 'style', title: 'Styles', takes: (style: unknown) => style !== 'auto' },
  { name: 'tone', title: 'Tone' },
  { name: 'algorithm', title: 'Algorithms', isFolded: true },
].map(({ name, title, takes = () => true, isFolded = false }) => {
  const option = OPTION_NAMED.get(name) as Option;
  const tiles = namedValuesOf(option)
    .filter(takes)
    .map((value) => new ComparisonTile(option, value));
  const list = element('ul', {}, ...tiles.map(({ root }) => root));
  const root = element('details', { open: !isFolded }, element('summary', {}, title), list);
  root.dataset.shelf = name;
  return { option, tiles, root };
});

const unfilled = new Set<ComparisonTile>();

async function fillTiles(): Promise<void> {
  const { signal } = opened;
  const wanted = SHELVES.filter(({ root }) => root.open && !root.hidden).flatMap(({ tiles }) => tiles);
  const fillInTurn = async (): Promise<void> => {
    for (const tile of wanted) if (!signal.aborted && unfilled.delete(tile)) await tile.fill(signal);
  };
  // With two asked for at once, the engine converts one while the page draws the other.
  await Promise.all([fillInTurn(), fillInTurn()]);
}

/** `effective` is the options of the result on show. */
export function compare(effective: object = {}): void {
  opened = new AbortController();
  for (const { option, tiles, root } of SHELVES) {
    root.hidden = reasonAgainst(option, state.present) !== undefined;
    for (const tile of tiles) {
      tile.clear(effective as Values);
      unfilled.add(tile);
    }
  }
  dialog.showModal();
  void fillTiles();
}

for (const { root } of SHELVES) root.addEventListener('toggle', () => dialog.open && fillTiles());
byId('tiles').append(...SHELVES.map(({ root }) => root));
dialog.addEventListener('close', () => opened.abort());
