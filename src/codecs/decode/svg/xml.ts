import { quote } from '../../../basics/quote.js';
import { HgrdError } from '../../../contract/problems.js';
import { splitAtRoot, withAttributes } from './root.js';

const NAMESPACES: Partial<Record<string, string>> = {
  xmlns: 'http://www.w3.org/2000/svg',
  'xmlns:xlink': 'http://www.w3.org/1999/xlink',
};
/** Passes over comments and CDATA, where `&` is only itself, and stops at any `&` that XML does not know. */
const STRAY_AMPERSAND =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:]]>|$)|&(?!#\w+;|(?:amp|lt|gt|quot|apos);)([\w.-]{1,64};)?/gs;
const MAX_PREFIXES = 100;

async function withXmlEntities(text: string): Promise<string> {
  const declared = new Set(Array.from(text.matchAll(/<!ENTITY\s+([\w.-]+)/g), ([, name]) => `&${name};`));
  const isStray = (found: string): boolean => found[0] === '&' && !declared.has(found);
  const strays = [...new Set(text.match(STRAY_AMPERSAND)?.filter(isStray))];
  if (strays.length === 0) return text;
  const { DOMParser } = await import('@xmldom/xmldom');
  const page = new DOMParser({ onError: () => {} }).parseFromString(`<p>${strays.join('\0')}</p>`, 'text/html');
  const meanings = new Map(
    page.documentElement?.textContent?.split('\0').map((meaning, index) => [strays[index], meaning]),
  );
  const numbered = (found: string): string =>
    Array.from(meanings.get(found) ?? found, (letter) => `&#${letter.codePointAt(0)};`).join('');
  return text.replace(STRAY_AMPERSAND, (found) => (isStray(found) ? numbered(found) : found));
}

function withNamespaces(text: string, markup: string): string {
  const root = splitAtRoot(text);
  const prefixes = new Set(
    Array.from(markup.matchAll(/[<\s](?!xml)([a-z]\w{0,30}):[\w-]{1,64}(?=\s*=|[\s/>])/gi), ([, prefix]) => prefix),
  );
  const wanted = ['xmlns', ...[...prefixes].slice(0, MAX_PREFIXES).map((prefix) => `xmlns:${prefix}`)];
  const missing = wanted.filter((name) => !root.attributes.has(name));
  return withAttributes(root, Object.fromEntries(missing.map((name) => [name, NAMESPACES[name] ?? `urn:${name}`])));
}

/** An SVG copied out of a web page may use HTML's entities and `<br>`, and declare no namespaces, which XML does not allow. */
export async function asStrictXml(text: string, markup: string): Promise<string> {
  return withXmlEntities(withNamespaces(text, markup).replace(/<br>(?!<\/br>)/g, '<br/>'));
}

/** Passes on the XML parser's reason, which is what lets someone mend the file. */
export function xmlError(error: unknown, text: string): unknown {
  const [, reason] = /XML parse error:.*? of data: (.*)/.exec(String(error)) ?? [];
  if (reason === undefined) return error;
  const fault = /<\/(\w+:)?svg\s*>/.test(text.slice(-4096))
    ? 'is not well-formed XML'
    : 'is truncated, or is not well-formed XML';
  return new HgrdError('damaged-picture', `The SVG ${fault}: ${quote(reason.trim())}. Mend it, or export it again.`, {
    cause: error,
  });
}
