import { fileStem } from '../apple2-files/names.js';

const MAX_FOLDER_DEPTH = 16;

/** Folder names keep their dots, so an extension is added for `fileStem` to take off. */
function safeFolders(name: string): string[] {
  const folders = name.split(/[\\/]/).slice(0, -1);
  const real = folders.filter((folder) => !/^(\.*|[a-z]:)$/i.test(folder));
  return real.slice(0, MAX_FOLDER_DEPTH).map((folder) => fileStem(`${folder}.dir`));
}

/**
 * Gives each of the users' names a safe relative path that keeps its folders and its extension. No two share a
 * stem, even on a file system that ignores case, so the files made from them never clash.
 */
export function distinctPaths(names: readonly string[]): { folder: string; name: string }[] {
  const keyOf = (folder: string, stem: string): string => `${folder}${stem}`.normalize().toLowerCase();
  const wanted = names.map((name) => ({ folder: [...safeFolders(name), ''].join('/'), stem: fileStem(name) }));
  // Names that came with the files are reserved first, so that a numbered one never takes the place of `a-2.png`.
  const reserved = new Set(wanted.map(({ folder, stem }) => keyOf(folder, stem)));
  const lastNumber = new Map<string, number>();
  return wanted.map(({ folder, stem }) => {
    const key = keyOf(folder, stem);
    let number = lastNumber.get(key) ?? 0;
    let distinct = stem;
    while (++number > 1) {
      distinct = withSuffix(stem, `-${number}`);
      if (!reserved.has(keyOf(folder, distinct))) break;
    }
    lastNumber.set(key, number);
    reserved.add(keyOf(folder, distinct));
    return { folder, name: `${distinct}.picture` };
  });
}

/** Shortens the stem until the suffix survives the limit on a name's length. */
function withSuffix(stem: string, suffix: string): string {
  const characters = [...stem];
  while (characters.length > 1 && !fileStem(`${characters.join('')}${suffix}.picture`).endsWith(suffix))
    characters.pop();
  return `${characters.join('')}${suffix}`;
}

/** `art/walk.gif` gives `art/walk-0001.gif` and so on, which sort in order. */
export function frameName(name: string, index: number): string {
  const folder = /^.*[\\/]/s.exec(name)?.[0] ?? '';
  const extension = /\.\w{1,5}$/.exec(name)?.[0] ?? '';
  return `${folder}${withSuffix(fileStem(name), `-${String(index + 1).padStart(4, '0')}`)}${extension}`;
}
