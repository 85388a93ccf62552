import { compareNames } from '../codecs/pick.js';

const WILDCARD = /[*?]/;
const SEPARATOR = process.platform === 'win32' ? /[\\/]/ : /\//;

export function hasWildcard(path: string): boolean {
  return WILDCARD.test(path);
}

/** The folder in which a pattern's wildcards begin, and the files below it that match. Case makes no difference. */
export async function matchPattern(pattern: string): Promise<{ folder: string; names: string[] }> {
  // Most shells leave no pattern to match, so most runs need not load this.
  const { escapePath, globSync } = await import('tinyglobby');
  const parts = pattern.split(SEPARATOR);
  const first = parts.findIndex(hasWildcard);
  const folder = first === 0 ? '.' : `${parts.slice(0, first).join('/')}/`;
  // Only * and ? are special, since brackets are common in the names of files.
  const glob = parts
    .slice(first)
    .map((part) => part.replace(/[^*?]+/g, escapePath))
    .join('/');
  const names = globSync(glob, { cwd: folder, caseSensitiveMatch: false, expandDirectories: false });
  return { folder, names: names.sort(compareNames) };
}
