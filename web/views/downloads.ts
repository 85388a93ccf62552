import type { JobFormat } from '../../src/client/index.js';
import { canHold, JOB_FORMATS } from '../../src/contract/index.js';
import { byId, element } from '../dom.js';
import { valueLabelOf } from '../words/labels.js';
import { plainWords } from '../words/plain.js';
import { MOVING_FORMATS, type Presentation } from '../work/presentation.js';

/** The formats that get a key of their own, and what it says. The first is the main one. */
const KEYS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  still: { bin: 'Download .BIN', png: 'PNG', slideshow: 'Bootable disk' },
  sprite: { bin: 'Download .BIN', png: 'PNG', asm: 'Assembly' },
  animation: { gif: 'Download GIF', bin: '.BIN', png: 'This PNG' },
  batch: { zip: 'Download ZIP', bin: 'This .BIN', png: 'This PNG' },
};

export interface Actions {
  save(format: string): void;
  addToDisk(all: boolean): void;
  playCassette(): void;
  explain(reason: string): void;
}

const box = byId('downloads');
let shown = '';
let otherFormat: string | undefined;

function kindOf({ artwork, remote }: Presentation): string {
  if (remote?.formats.includes('gif')) return 'animation';
  if (remote?.formats.includes('zip')) return 'batch';
  return artwork && !canHold('slideshow', artwork.options.mode) ? 'sprite' : 'still';
}

/** Why a format cannot be had of this result. */
function whyUnavailable(format: string, { artwork, remote }: Presentation): string | undefined {
  if (remote?.formats.includes(format)) return undefined;
  if (!artwork) return 'only for a converted picture';
  if (MOVING_FORMATS.includes(format)) return 'only for an animation';
  return canHold(format as JobFormat, artwork.options.mode)
    ? undefined
    : `not for ${valueLabelOf('mode', artwork.options.mode).toLowerCase()}`;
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
  const keys = KEYS[kindOf(outcome)];
  const others = Object.keys(JOB_FORMATS).filter((format) => !(format in keys));
  const more = [
    key(outcome.artwork?.delaysMs ? 'Add frame to a disk' : 'Add to a disk', 'po', () => actions.addToDisk(false)),
    ...(outcome.all ? [key(`Add all ${outcome.all.length}`, 'po', () => actions.addToDisk(true))] : []),
    key('Load by cassette', 'wav', actions.playCassette),
  ];
  return [
    ...Object.entries(keys).map(([format, label], index) =>
      key(label, format, () => actions.save(format), index === 0),
    ),
    unfoldKey(),
    otherFormats(others, outcome, actions.save),
    element('div', { className: 'row' }, ...more),
  ];
}

/** With no outcome, or only a stand-in, there is nothing to save, and the keys stay where they are but do nothing. */
export function showDownloads(outcome: Presentation | undefined, actions: Actions): void {
  const isReady = outcome !== undefined && !outcome.isStandIn;
  const count = outcome?.all?.length ?? 0;
  const version = isReady && JSON.stringify([outcome.artwork?.options.mode, outcome.remote?.formats, count]);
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
