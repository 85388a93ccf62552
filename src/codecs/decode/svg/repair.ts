import { DOMParser, type Element, XMLSerializer } from '@xmldom/xmldom';
import { formatHex8 } from 'culori';
import type { Warnings } from '../../warnings.js';
import { Cascade } from './cascade.js';
import { setAsPlainText } from './foreign-object.js';
import { rulesOf } from './sheet.js';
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

/** The element's style with all that the sheets give it. Those that lose are kept, in case librsvg refuses the winner. */
function wholeStyle(element: Element, styling: Styling): string {
  const { cascade } = styling;
  const declarations = cascade.fromSheets(element).filter(({ name }) => !name.startsWith('--'));
  const fromSheets = declarations.map(({ name, value, isImportant }) => {
    const isQuiet = value.includes('(') && value !== cascade.declared(element, name);
    return `${name}:${plainValue(value, element, styling, { isQuiet })}${isImportant ? '!important' : ''};`;
  });
  return fromSheets.join('') + plainValue(element.getAttribute('style') ?? '', element, styling);
}

function mendElement(element: Element, styling: Styling): void {
  const style = wholeStyle(element, styling);
  for (const { name, value } of Array.from(element.attributes)) {
    const isStyling = name !== 'style' && !name.endsWith('href');
    if (isStyling && value.includes('(')) element.setAttribute(name, plainValue(value, element, styling));
  }
  if (style) element.setAttribute('style', style);
}

function stylingOf(elements: Element[], sheets: Element[], warnings: Warnings): Styling {
  const texts = sheets.map((sheet) => {
    const media = sheet.getAttribute('media');
    return media ? `@media ${media}{${sheet.textContent}}` : (sheet.textContent ?? '');
  });
  const cascade = new Cascade(elements, rulesOf(texts, warnings), warnings);
  const users = elements.filter(({ localName }) => localName === 'use');
  const handed = new Map<string, string[]>();
  const handedValues = (name: string): string[] => {
    const values = handed.get(name) ?? [...new Set(users.flatMap((user) => cascade.inherited(user, name) ?? []))];
    handed.set(name, values);
    return values;
  };
  return { cascade, warnings, handedValues };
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
  const sheets = named('style');
  const styling = stylingOf(elements, sheets, warnings);

  const background = backgroundOf(root, styling);
  // A variable can have another value for each element, so the sheets are written out into each element's own style.
  for (const element of elements) mendElement(element, styling);
  for (const sheet of sheets) sheet.textContent = '';
  for (const textPath of named('textPath')) setOnPath(textPath, elements, styling);
  for (const foreign of named('foreignObject')) setAsPlainText(foreign, styling);
  return { text: new XMLSerializer().serializeToString(root).replaceAll(HIDDEN_AMPERSAND, '&'), background };
}
