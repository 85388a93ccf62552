import type { Element } from '@xmldom/xmldom';
import { parentOf } from './selectors.js';
import { plainValue, type Styling } from './values.js';

const DEFAULT_FONT_SIZE = 16;
/** librsvg tells no font's measures, so these, in ems, are those of an average sans-serif. */
const LETTER_WIDTHS: [letters: RegExp, width: number][] = [
  [/[ijlI.,:;'!|]/, 0.28],
  [/[ frt()-]/, 0.36],
  [/[mwMW@\u2e80-\u{10ffff}]/u, 0.92],
  [/\p{Lu}/u, 0.72],
];

export function widthOf(text: string): number {
  return [...text].reduce(
    (sum, letter) => sum + (LETTER_WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 0.58),
    0,
  );
}

export function styleOf(element: Element, name: string, styling: Styling): string {
  return plainValue(styling.cascade.inherited(element, name) ?? '', element, styling);
}

export function fontSizeOf(element: Element, styling: Styling): number {
  const [, size, unit] =
    /([\d.]{1,9})(px|pt|r?em|$)/.exec(styleOf(element, 'font-size', styling) || styleOf(element, 'font', styling)) ??
    [];
  return Number(size) * ({ pt: 4 / 3, em: DEFAULT_FONT_SIZE, rem: DEFAULT_FONT_SIZE }[unit] ?? 1) || DEFAULT_FONT_SIZE;
}

export function numberOf(element: Element, name: string): number {
  return Number.parseFloat(element.getAttribute(name) ?? '') || 0;
}

export function append(parent: Element, name: string, attributes: Record<string, string | number>, text = ''): Element {
  const child = parent.ownerDocument?.createElementNS(parent.namespaceURI, name) as Element;
  for (const [key, value] of Object.entries(attributes)) child.setAttribute(key, String(value));
  child.textContent = text;
  parent.appendChild(child);
  return child;
}

/** Puts nested groups, with the attributes of each of `styled`, before an element, and gives the innermost. */
export function groupBefore(element: Element, ...styled: Element[]): Element {
  const parent = parentOf(element) ?? element;
  const outer = parent.insertBefore(append(parent, 'g', {}), element) as Element;
  const attributesOf = ({ attributes }: Element): Record<string, string> =>
    Object.fromEntries(
      Array.from(attributes, ({ name, value }) => [name, value]).filter(([name]) => !name.includes(':')),
    );
  return styled.reduce((group, source) => append(group, 'g', attributesOf(source)), outer);
}
