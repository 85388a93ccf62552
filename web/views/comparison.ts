import { withClient } from '../api.js';
import { byId, element } from '../dom.js';
import type { Choices } from '../options/choices.js';
import type { Option } from '../options/schema.js';
import { decodePng, Screen } from '../picture/screen.js';
import { labelOf, messageOf } from '../words.js';

/** A browser gives one host six connections, and each conversion holds one. */
const AT_ONCE = 3;

class Tile {
  readonly root: HTMLElement;
  readonly #button: HTMLButtonElement;
  readonly #canvas = element('canvas', { hidden: true });
  readonly #note = element('span', { className: 'note' });
  readonly #time = element('span', { className: 'caption' });
  readonly #frame = element('span', { className: 'screen' }, this.#canvas, this.#note);
  readonly #screen = new Screen(this.#frame, this.#canvas);

  constructor(
    readonly algorithm: string,
    summary: string,
    onclick: () => void,
  ) {
    const title = element('span', { className: 'title' }, element('strong', {}, labelOf(algorithm)), this.#time);
    const hint = element('span', { className: 'hint' }, summary);
    this.#button = element('button', { onclick }, this.#frame, title, hint);
    this.root = element('li', {}, this.#button);
  }

  clear(isCurrent: boolean): void {
    this.#button.ariaCurrent = String(isCurrent);
    this.#button.disabled = false;
    this.#screen.show(undefined);
    this.#note.textContent = 'Converting…';
    this.#time.textContent = '';
  }

  async fill(file: File, choices: Choices, signal: AbortSignal): Promise<void> {
    const options = choices.with('algorithm', this.algorithm).values('conversion');
    try {
      const job = await withClient((client) => client.convert(file, { ...options, signal }));
      const picture = await decodePng(await withClient((client) => client.file(job, 'png', { signal })));
      signal.throwIfAborted();
      this.#screen.show(picture);
      this.#note.textContent = '';
      this.#time.textContent = `${Math.ceil(job.result.timings.ditherMs)} ms`;
    } catch (error) {
      if (signal.aborted) return;
      this.#note.textContent = messageOf(error);
      this.#button.disabled = true;
    }
  }
}

/** Makes the grid of algorithms, and returns the function that opens it on a picture. */
export function createComparison(
  option: Option,
  choices: Choices,
  onChoose: (algorithm: string) => void,
): (file: File) => void {
  const dialog = byId<HTMLDialogElement>('comparison');
  const choose = (algorithm: string): void => {
    dialog.close();
    onChoose(algorithm);
  };
  const summaries = Object.entries(option['x-summaries'] ?? {});
  const tiles = summaries.map(([algorithm, summary]) => new Tile(algorithm, summary, () => choose(algorithm)));
  byId('tiles').append(...tiles.map(({ root }) => root));
  byId('close-comparison').addEventListener('click', () => dialog.close());

  return (file) => {
    const opened = new AbortController();
    dialog.addEventListener('close', () => opened.abort(), { once: true });
    for (const tile of tiles) tile.clear(tile.algorithm === choices.valueOf(option));
    dialog.showModal();
    const waiting = tiles.values();
    const fillTiles = async (): Promise<void> => {
      for (const tile of waiting) await tile.fill(file, choices, opened.signal);
    };
    for (let lane = 0; lane < AT_ONCE; lane++) void fillTiles();
  };
}
