import type { Element } from '@xmldom/xmldom';
import { HgrdError } from '../../../contract/problems.js';
import type { Warnings } from '../../warnings.js';
import { matcherOf, namesOf, parentOf, requiredName, specificityOf } from './selectors.js';
import { type Declaration, declarationsOf, type Rule } from './sheet.js';

/** A few rules that match everything could otherwise make a small file into gigabytes. */
const MAX_STYLE_LENGTH = 64 * 2 ** 20;

interface RankedRule extends Rule {
  /** Of two rules, the one with the higher rank wins. */
  readonly rank: number;
  matches(element: Element): boolean;
}

/** Files each rule under its `requiredName`, so that an element is tried only against those that could match it. */
function indexed(rules: readonly Rule[], warnings: Warnings): Map<string | undefined, RankedRule[]> {
  const weighed = rules.map((rule) => ({ ...rule, specificity: specificityOf(rule.selector) }));
  weighed.sort((one, other) => one.layer - other.layer || one.specificity - other.specificity);
  const index = new Map<string | undefined, RankedRule[]>();
  for (const [rank, rule] of weighed.entries()) {
    const name = requiredName(rule.selector);
    const filed = index.get(name) ?? [];
    filed.push({ ...rule, rank, matches: matcherOf(rule.selector, warnings) });
    index.set(name, filed);
  }
  return index;
}

/** Which declarations reach each element of a document, as it was when this was made. */
export class Cascade {
  readonly #fromSheets = new Map<Element, Declaration[]>();
  readonly #winners = new Map<Element, Map<string, Declaration>>();

  /** Each of `elements` comes after its parent. */
  constructor(elements: readonly Element[], rules: readonly Rule[], warnings: Warnings) {
    const index = indexed(rules, warnings);
    const candidates = new Map<Element | undefined, RankedRule[]>([[undefined, index.get(undefined) ?? []]]);
    let length = 0;
    for (const element of elements) {
      const inherited = candidates.get(parentOf(element)) ?? [];
      const own = namesOf(element).flatMap((name) => index.get(name) ?? []);
      const tried = own.length > 0 ? [...new Set([...inherited, ...own])] : inherited;
      if (element.hasChildNodes()) candidates.set(element, tried);
      const matched = tried.filter((rule) => rule.matches(element)).sort((one, other) => one.rank - other.rank);
      const declarations = matched.flatMap((rule) => rule.declarations);
      for (const { name, value } of declarations) length += name.length + value.length;
      if (length > MAX_STYLE_LENGTH) {
        throw new HgrdError('too-complex', 'The SVG has too much CSS to apply. Simplify it, or export it as PNG.');
      }
      this.#fromSheets.set(element, declarations);
    }
  }

  /** From the weakest to the strongest, but for `!important`. */
  fromSheets(element: Element): readonly Declaration[] {
    return this.#fromSheets.get(element) ?? [];
  }

  /** What the element's own style, or a sheet, says. */
  declared(element: Element, name: string): string | undefined {
    let winners = this.#winners.get(element);
    if (!winners) {
      winners = new Map();
      const style = element.getAttribute('style');
      for (const next of [...this.fromSheets(element), ...(style ? declarationsOf(style) : [])]) {
        if (next.isImportant || !winners.get(next.name)?.isImportant) winners.set(next.name, next);
      }
      this.#winners.set(element, winners);
    }
    return winners.get(name)?.value;
  }

  inherited(element: Element, name: string): string | undefined {
    for (let holder: Element | undefined = element; holder; holder = parentOf(holder)) {
      const value = this.declared(holder, name) ?? holder.getAttribute(name);
      if (value !== null && value !== 'inherit') return value;
    }
    return undefined;
  }
}
