import { DOMParser, type Element, XMLSerializer } from '@xmldom/xmldom';
import { formatHex8 } from 'culori';
import type { Warnings } from '../../warnings.js';
import { Cascade } from './cascade.js';
import { rulesOf } from './css.js';
import { setAsPlainText } from './foreign-object.js';
import { setOnPath } from './text-path.js';
import { plainValue, type Styling } from './values.js';

/** Stands for the `&` of an entity that the doctype declares, which is librsvg's to expand. */
const HIDDEN_AMPERSAND = '\u{f0026}';

function parsed(text: string): Element | undefined {
  const hidden = text.replace(/&(?!#|(?:amp|lt|gt|quot|apos);)(?=[\w.-]{1,64};)/g, HIDDEN_AMPERSAND);
  const onError = (level: string, message: string): void => {
    if (level !== 'warning') throw new Error(message);
  };
  try {
    return new DOMParser({ locator: false, onError }).parseFromString(hidden, 'text/xml').documentElement ?? undefined;
  } catch {
    return undefined;
  }
}

function backgroundOf(root: Element, styling: Styling): string | undefined {
  const [colour, whole, image] = ['background-color', 'background', 'background-image'].map((name) =>
    plainValue(styling.cascade.declared(root, name) ?? '', root, styling),
  );
  if (/(url|gradient)\(/.test(whole + image)) styling.warnings.addUndrawn('a CSS background image or gradient');
  return formatHex8((colour || whole).toLowerCase());
}

/** A sheet's variable can have another value for each element, so those elements get the value in their own style. */
function mendElement(element: Element, root: Element, styling: Styling, variableProperties: string[]): void {
  for (const { name, value } of Array.from(element.attributes)) {
    if (value.includes('(') && !name.endsWith('href')) element.setAttribute(name, plainValue(value, element, styling));
  }
  for (const name of variableProperties) {
    const declared = styling.cascade.declared(element, name);
    if (!declared?.includes('var(')) continue;
    const value = plainValue(declared, element, styling);
    if (value === plainValue(declared, root, styling, { isQuiet: true })) continue;
    element.setAttribute('style', `${name}:${value};${element.getAttribute('style') ?? ''}`);
  }
}

/** Rewrites what browsers draw and librsvg does not. The text starts at the root element; `background` is CSS hex. */
export function repaired(text: string, warnings: Warnings): { text: string; background?: string } {
  const root = parsed(text);
  if (!root) {
    // librsvg will most likely refuse it too, and say why.
    warnings.addUndrawn('any CSS variables, newer colours, background or HTML');
    return { text };
  }
  const elements = [root, ...root.getElementsByTagName('*')];
  const named = (name: string): Element[] => elements.filter(({ localName }) => localName === name);
  const sheets = named('style').map((sheet) => ({ sheet, rules: rulesOf(sheet.textContent ?? '', warnings) }));
  const cascade = new Cascade(sheets.flatMap(({ rules }) => rules));
  const styling: Styling = { cascade, warnings, users: named('use') };

  const background = backgroundOf(root, styling);
  const variableProperties = cascade.namesUsing('var(').filter((name) => !name.startsWith('--'));
  for (const element of elements) mendElement(element, root, styling, variableProperties);
  for (const { sheet, rules } of sheets) {
    const plain = rules.map(
      ({ selectors, body }) => `${selectors}{${plainValue(body, root, styling, { isQuiet: true })}}`,
    );
    sheet.textContent = plain.join('');
  }
  for (const textPath of named('textPath')) setOnPath(textPath, elements, styling);
  for (const foreign of named('foreignObject')) setAsPlainText(foreign, styling);
  return { text: new XMLSerializer().serializeToString(root).replaceAll(HIDDEN_AMPERSAND, '&'), background };
}
