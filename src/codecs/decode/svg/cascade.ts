import type { Element } from '@xmldom/xmldom';
import { type Declarations, declarationsOf, type Rule, splitOutside } from './css.js';

interface Setting {
  /** Its compounds, from the element's own outwards. */
  readonly compounds: string[];
  readonly specificity: number;
  readonly value: string;
}

const SIMPLE_SELECTOR = /\[[^\]]*]|[.#:]*[^.#:[]+/g;

export function parentOf({ parentNode }: Element): Element | undefined {
  return parentNode && parentNode.nodeType === parentNode.ELEMENT_NODE ? (parentNode as Element) : undefined;
}

function isMatch(element: Element, simple: string): boolean {
  if (simple[0] === '#') return element.getAttribute('id') === simple.slice(1);
  if (simple[0] === '.') return element.getAttribute('class')?.split(/\s+/).includes(simple.slice(1)) ?? false;
  if (simple[0] !== '[')
    return simple === '*' || simple === element.localName || (simple === ':root' && !parentOf(element));
  const [name, value] = simple.replace(/[[\]"']/g, '').split('=');
  return value === undefined ? element.hasAttribute(name) : element.getAttribute(name) === value;
}

/** A child is taken for any descendant, and siblings and other pseudo-classes never match. */
function matches(element: Element, [own, ...outer]: string[]): boolean {
  const fits = (one: Element, compound: string): boolean =>
    compound.match(SIMPLE_SELECTOR)?.every((simple) => isMatch(one, simple)) ?? false;
  if (!fits(element, own)) return false;
  for (let parent = parentOf(element); parent && outer.length > 0; parent = parentOf(parent)) {
    if (fits(parent, outer[0])) outer.shift();
  }
  return outer.length === 0;
}

/** Just enough of CSS's cascade to find a variable, a background or a font size. librsvg does the rest. */
export class Cascade {
  readonly #settings = new Map<string, Setting[]>();
  readonly #inline = new Map<Element, Declarations>();

  constructor(rules: Rule[]) {
    for (const { selectors, body } of rules) {
      for (const selector of splitOutside(selectors, ',')) {
        const compounds = selector.split(/[\s>]+/).reverse();
        const specificity = 1e4 * selector.split('#').length + 100 * selector.split(/[.:[]/).length + compounds.length;
        for (const [name, value] of declarationsOf(body)) {
          const settings = this.#settings.get(name) ?? [];
          settings.push({ compounds, specificity, value });
          this.#settings.set(name, settings);
        }
      }
    }
    for (const settings of this.#settings.values()) settings.sort((one, other) => one.specificity - other.specificity);
  }

  /** What the element's own style, or a sheet, says. */
  declared(element: Element, name: string): string | undefined {
    const inline = this.#inline.get(element) ?? declarationsOf(element.getAttribute('style') ?? '');
    this.#inline.set(element, inline);
    return (
      inline.get(name) ?? this.#settings.get(name)?.findLast(({ compounds }) => matches(element, compounds))?.value
    );
  }

  inherited(element: Element, name: string): string | undefined {
    for (let holder: Element | undefined = element; holder; holder = parentOf(holder)) {
      const value = this.declared(holder, name) ?? holder.getAttribute(name);
      if (value !== null && value !== 'inherit') return value;
    }
    return undefined;
  }

  /** The properties for which some sheet's value holds this text. */
  namesUsing(text: string): string[] {
    return [...this.#settings]
      .filter(([, list]) => list.some(({ value }) => value.includes(text)))
      .map(([name]) => name);
  }
}
