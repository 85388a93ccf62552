import type { JobFormat } from '../../src/client/index.js';
import { canHold, JOB_FORMATS } from '../../src/contract/index.js';
import { byId, element } from '../dom.js';
import { valueLabelOf } from '../words/labels.js';
import { plainWords } from '../words/plain.js';
import { MOVING_FORMATS, type Presentation } from '../work/presentation.js';

/** The first few of these that can be had get a key of their own, which says this. The first is the main one. */
const KEYS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  here: {
    bin: 'Download .BIN',
    png: 'PNG',
    movie: 'Movie disk',
    slideshow: 'Bootable disk',
    apf: 'APF',
    asm: 'Assembly',
  },
  animation: { gif: 'Download GIF', movie: 'Movie disk', bin: '.BIN', png: 'This PNG' },
  batch: { zip: 'Download ZIP', bin: 'This .BIN', png: 'This PNG' },
};
const MAX_KEYS = 3;

export interface Actions {
  save(format: string): void;
  addToDisk(all: boolean): void;
  playCassette(): void;
  explain(reason: string): void;
}

const box = byId('downloads');
let shown = '';
let otherFormat: string | undefined;

function keysOf(outcome: Presentation): [format: string, label: string][] {
  const formats = outcome.remote?.formats ?? [];
  const keys = formats.includes('gif') ? KEYS.animation : formats.includes('zip') ? KEYS.batch : KEYS.here;
  const isOffered = ([format]: string[]): boolean => !outcome.artwork || !whyUnavailable(format, outcome);
  return Object.entries(keys).filter(isOffered).slice(0, MAX_KEYS);
}

/** Why a format cannot be had of this result. One that holds only a still takes the frame on show. */
function whyUnavailable(format: string, { artwork, remote }: Presentation): string | undefined {
  if (remote?.formats.includes(format)) return undefined;
  if (!artwork) return 'only for a converted picture';
  const { mode } = artwork.options;
  if (canHold(format as JobFormat, mode)) return undefined;
  if (!canHold(format as JobFormat, mode, true)) return `not for ${valueLabelOf('mode', mode).toLowerCase()}`;
  if (!artwork.delaysMs) return 'only for an animation';
  return MOVING_FORMATS.includes(format) ? 'only for a clip that the service has converted' : undefined;
}

function otherFormats(formats: readonly string[], outcome: Presentation, save: Actions['save']): HTMLElement {
  const choices = formats.map((format) => {
    const reason = whyUnavailable(format, outcome);
    const text = `${format}: ${reason ?? plainWords(JOB_FORMATS[format as JobFormat].summary)}`;
    return Object.assign(new Option(text, format, false, !reason && format === otherFormat), { disabled: !!reason });
  });
  const select = element('select', { ariaLabel: 'Other formats' }, ...choices);
  select.onchange = () => {
    otherFormat = select.value;
  };
  const button = element(
    'button',
    { className: 'key plain', onclick: () => select.value && save(select.value) },
    'Save',
  );
  return element('div', { className: 'row' }, select, button);
}

/** In a small window only the first row of keys is in view, and this one brings out the rest. */
function unfoldKey(): HTMLElement {
  const key = element(
    'button',
    { className: 'key plain unfold', ariaLabel: 'More', title: 'More', ariaExpanded: 'false' },
    '⋯',
  );
  key.onclick = () => {
    key.ariaExpanded = String(key.ariaExpanded === 'false');
  };
  return key;
}

function build(outcome: Presentation, actions: Actions): HTMLElement[] {
  /** A key that cannot work stays in reach, so that pressing it can say why. */
  const key = (label: string, format: string, run: () => void, isMain = false): HTMLElement => {
    const reason = whyUnavailable(format, outcome);
    const title = reason ? `“${label}” is ${reason}.` : '';
    const onclick = (): void => (reason ? actions.explain(title) : run());
    return element(
      'button',
      { className: isMain ? 'key' : 'key plain', ariaDisabled: `${!!reason}`, title, onclick },
      label,
    );
  };
  const keys = keysOf(outcome);
  const others = Object.keys(JOB_FORMATS).filter((format) => keys.every(([own]) => own !== format));
  const more = [
    key(outcome.artwork?.delaysMs ? 'Add frame to a disk' : 'Add to a disk', 'po', () => actions.addToDisk(false)),
    ...(outcome.all ? [key(`Add all ${outcome.all.length}`, 'po', () => actions.addToDisk(true))] : []),
    key('Load by cassette', 'wav', actions.playCassette),
  ];
  return [
    ...keys.map(([format, label], index) => key(label, format, () => actions.save(format), index === 0)),
    unfoldKey(),
    otherFormats(others, outcome, actions.save),
    element('div', { className: 'row' }, ...more),
  ];
}

/** With no outcome, or only a stand-in, there is nothing to save, and the keys stay where they are but do nothing. */
export function showDownloads(outcome: Presentation | undefined, actions: Actions): void {
  const isReady = outcome !== undefined && !outcome.isStandIn;
  const count = outcome?.all?.length ?? 0;
  const version =
    isReady &&
    JSON.stringify([outcome.artwork?.options.mode, !outcome.artwork?.delaysMs, outcome.remote?.formats, count]);
  // Rebuilding the same keys would lose the focus.
  if (isReady && version !== shown) {
    shown = version || '';
    box.replaceChildren(...build(outcome, actions));
  }
  for (const button of box.querySelectorAll('button')) button.disabled = !isReady;
}

export function clearDownloads(): void {
  shown = '';
  box.replaceChildren();
}
