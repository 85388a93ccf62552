import { byId, element } from '../dom.js';

/** The formats that get a key of their own, and what it says. */
const KEYS: Readonly<Record<string, string>> = {
  zip: 'Download ZIP',
  bin: 'Download .BIN',
  png: 'PNG',
  slideshow: 'Bootable disk',
};
/** Long enough for any browser to have started saving. */
const URL_LIFETIME_MS = 60_000;

export interface Offer {
  readonly format: string;
  readonly summary?: string;
}

const box = byId('downloads');
let shown = '';

export function saveFile(file: File): void {
  const href = URL.createObjectURL(file);
  element('a', { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}

function otherFormats(offers: readonly Offer[], onChoose: (format: string) => void): HTMLElement {
  const choices = offers.map(({ format, summary }) => new Option(`${format}: ${summary}`, format));
  const select = element('select', { ariaLabel: 'Other formats' }, ...choices);
  const save = element('button', { className: 'key plain', onclick: () => onChoose(select.value) }, 'Save');
  return element('div', { className: 'others' }, select, save);
}

export function showDownloads(offers: readonly Offer[], onChoose: (format: string) => void): void {
  // Rebuilding the same keys would lose the focus and the selected format.
  if (shown === JSON.stringify(offers)) return;
  shown = JSON.stringify(offers);
  const keys = offers
    .filter(({ format }) => format in KEYS)
    .map(({ format, summary = '' }, index) => {
      const className = index === 0 ? 'key' : 'key plain';
      return element('button', { className, title: summary, onclick: () => onChoose(format) }, KEYS[format]);
    });
  const others = offers.filter(({ format }) => !(format in KEYS));
  box.replaceChildren(...keys, ...(others.length > 0 ? [otherFormats(others, onChoose)] : []));
}
