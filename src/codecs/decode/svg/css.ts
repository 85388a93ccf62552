import type { Warnings } from '../../warnings.js';

export type Declarations = Map<string, string>;

export interface Rule {
  readonly selectors: string;
  readonly body: string;
}

/** The conditions that hold, and those that do not, for a still picture on a light page. */
const APPLIES =
  /^@(layer|supports(?!\s+not))|^@media\s+((only\s+)?(screen|all)|\(\s*prefers-color-scheme:\s*light\s*\))$/i;
const NEVER_APPLIES = /^@(?!media|container)|print|dark|prefers-|forced-colors|hover/i;

/** Cuts at each `separator` that is outside brackets. */
export function splitOutside(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    if ('({'.includes(text[index])) depth++;
    if (')}'.includes(text[index])) depth--;
    if (depth > 0 || text[index] !== separator) continue;
    parts.push(text.slice(start, index).trim());
    start = index + 1;
  }
  return [...parts, text.slice(start).trim()];
}

/** Replaces the outermost calls of the functions that `names` matches, such as `var|calc`. */
export function replaceCalls(text: string, names: string, replace: (name: string, inside: string) => string): string {
  let [result, done] = ['', 0];
  for (const { 0: opening, 1: name, index } of text.matchAll(new RegExp(`(?<![\\w-])(${names})\\(`, 'gi'))) {
    if (index < done) continue;
    let end = index + opening.length;
    for (let depth = 1; end < text.length; end++) {
      depth += Number(text[end] === '(') - Number(text[end] === ')');
      if (depth === 0) break;
    }
    result += text.slice(done, index) + replace(name.toLowerCase(), text.slice(index + opening.length, end));
    done = end + 1;
  }
  return result + text.slice(done);
}

export function declarationsOf(body: string): Declarations {
  const pairs = splitOutside(body, ';').map((line) => /^([\w-]+)\s*:(.*)$/s.exec(line.replace(/!important$/, '')));
  return new Map(pairs.flatMap((pair) => (pair ? [[pair[1], pair[2].trim()]] : [])));
}

/** A sheet's rules, with those that apply brought out of their at-rules, which librsvg skips. */
export function rulesOf(sheet: string, warnings: Warnings): Rule[] {
  return splitOutside(sheet.replace(/\/\*.*?(\*\/|$)/gs, ''), '}').flatMap((block) => {
    const brace = block.indexOf('{');
    if (brace < 0) return [];
    const [selectors = '', body] = [splitOutside(block.slice(0, brace), ';').at(-1), block.slice(brace + 1)];
    if (APPLIES.test(selectors)) return rulesOf(body, warnings);
    if (selectors[0] === '@' && !NEVER_APPLIES.test(selectors))
      warnings.addUndrawn('CSS that depends on the size of the page');
    if (selectors[0] === '@') return [];
    if (body.includes('{')) warnings.addUndrawn('nested CSS rules');
    return [{ selectors, body }];
  });
}
