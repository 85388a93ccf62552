import { type BigIntStats, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { compareNames, isClutter, isNamedAsPicture } from '../codecs/pick.js';
import { HgrdError } from '../contract/problems.js';
import { isOwnResult } from './own-results.js';
import { hasWildcard, matchPattern } from './patterns.js';

export const STANDARD_STREAM = '-';

export interface InputFile {
  /** As the user would know it. */
  readonly path: string;
  /** Its place below the folder or in the ZIP where it was found, which the output keeps. */
  readonly name: string;
  /** The file that it is read from: itself, or its ZIP. */
  readonly file: string;
  read(): Promise<Uint8Array>;
}

export interface Found {
  readonly inputs: InputFile[];
  /** Files in the folders that are not named as pictures. */
  readonly skipped: string[];
}

export function describeFileError(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

export function fileUnreadable(error: unknown): HgrdError {
  return new HgrdError('missing-image', `It could not be read: ${describeFileError(error)}.`);
}

export function fileInput(path: string, name = basename(path)): InputFile {
  const read = async (): Promise<Uint8Array> => {
    try {
      return readFileSync(path);
    } catch (error) {
      throw fileUnreadable(error);
    }
  };
  return { path, name, file: path, read };
}

export function standardInput(name: string): InputFile {
  let content: Promise<Uint8Array> | undefined;
  const read = (): Promise<Uint8Array> => (content ??= process.stdin.toArray().then(Buffer.concat));
  return { path: STANDARD_STREAM, name, file: STANDARD_STREAM, read };
}

/** Stands in for a folder or a ZIP that cannot be opened, so that it is reported with the other failures. */
export function failedInput(path: string, error: HgrdError): InputFile {
  return { path, name: basename(path), file: path, read: () => Promise.reject(error) };
}

function isHidden(name: string): boolean {
  return /(^|\/)\.(?!\.?\/)/.test(name) || isClutter(name);
}

/** Nothing for a path that cannot be reached: whatever reads or writes it will say why. */
export function statusOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Where a path really leads, though its last parts may not exist yet. */
function realPlaceOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPlaceOf(dirname(path)), basename(path));
  }
}

/** Whether a path lies in a folder at any depth, or is that folder. */
function isWithin(folder: string, path: string): boolean {
  const way = relative(realPlaceOf(folder), realPlaceOf(path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A search keeps out of the output folder, unless it begins there. */
function isSetApart(path: string, searched: string, outputFolder?: string): boolean {
  return outputFolder !== undefined && isWithin(outputFolder, path) && !isWithin(outputFolder, searched);
}

/** Links to folders are not followed, as they can loop. */
function searchFolder(folder: string, prefix: string, mayEnter: (path: string) => boolean, found: Found): void {
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareNames(a.name, b.name))) {
      const path = join(folder, entry.name);
      const name = `${prefix}${entry.name}`;
      if (isHidden(entry.isDirectory() ? `${name}/` : name)) continue;
      if (entry.isDirectory()) {
        if (mayEnter(path)) searchFolder(path, `${name}/`, mayEnter, found);
      } else if (!isNamedAsPicture(name)) found.skipped.push(path);
      else if (!isOwnResult(path)) found.inputs.push(fileInput(path, name));
    }
  } catch (error) {
    found.inputs.push(failedInput(folder, fileUnreadable(error)));
  }
}

/** What the paths on a command line lead to. */
export interface Search extends Found {
  /** The files that were named or matched. Only these are opened as ZIPs. */
  readonly named: ReadonlySet<string>;
  /** Whether the same search would come upon a file at this path. */
  reaches(path: string): boolean;
}

export async function findInputs(
  paths: readonly string[],
  outputFolder: string | undefined,
  standardName: string,
): Promise<Search> {
  const found: Found = { inputs: [], skipped: [] };
  const given = new Set(paths);
  const named = new Set<string>();
  const folders: string[] = [];
  const take = (input: InputFile): void => {
    found.inputs.push(input);
    named.add(input.path);
  };
  for (const path of given) {
    const status = statusOf(path);
    if (path === STANDARD_STREAM) take(standardInput(standardName));
    else if (status?.isDirectory()) {
      folders.push(path);
      searchFolder(path, '', (inner) => !isSetApart(inner, path, outputFolder), found);
    } else if (status || !hasWildcard(path)) take(fileInput(path));
    else {
      const { folder, names } = await matchPattern(path);
      folders.push(folder);
      if (names.length === 0) take(failedInput(path, new HgrdError('missing-image', 'No file matches it.')));
      for (const name of names) {
        const match = join(folder, name);
        const isNew = !named.has(match) && !given.has(match);
        if (isNew && !isHidden(name) && !isSetApart(match, folder, outputFolder) && !isOwnResult(match))
          take(fileInput(match, name));
      }
    }
  }
  const reaches = (path: string): boolean =>
    folders.some((folder) => isWithin(folder, path) && !isSetApart(path, folder, outputFolder));
  return { ...found, named, reaches };
}
