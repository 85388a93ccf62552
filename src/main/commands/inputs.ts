import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, extname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { getSystemErrorMap } from 'node:util';
import { HgrdError } from '../../contract/problems.js';
import { compareNames, isClutter } from '../../convert/paths.js';
import { PICTURE_EXTENSIONS } from '../../image/sniff.js';

export const STANDARD_STREAM = '-';

export interface Input {
  /** As the user would know it. */
  readonly path: string;
  /** Its place below the folder in which it was found, which the output keeps. */
  readonly name: string;
  read(): Promise<Uint8Array>;
}

export function describeFileError(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

export function fileInput(path: string, name = basename(path)): Input {
  const read = (): Promise<Uint8Array> =>
    readFile(path).catch((error: unknown) => {
      throw new HgrdError('missing-image', `It could not be read: ${describeFileError(error)}.`);
    });
  return { path, name, read };
}

export function standardInput(name: string): Input {
  let content: Promise<Uint8Array> | undefined;
  return { path: STANDARD_STREAM, name, read: () => (content ??= buffer(process.stdin)) };
}

interface Found {
  readonly inputs: Input[];
  /** Files in the folders that are not named as pictures. */
  readonly skipped: string[];
}

/** Links to folders are not followed, as they can loop. */
async function search(folder: string, prefix: string, outputFolder: string, found: Found): Promise<void> {
  const entries = await readdir(folder, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => compareNames(a.name, b.name))) {
    const path = join(folder, entry.name);
    const name = `${prefix}${entry.name}`;
    if (entry.name.startsWith('.') || isClutter(entry.isDirectory() ? `${name}/` : name)) continue;
    if (!entry.isDirectory()) {
      if (PICTURE_EXTENSIONS.includes(extname(name).toLowerCase())) found.inputs.push(fileInput(path, name));
      else found.skipped.push(path);
    } else if (resolve(path) !== resolve(outputFolder)) await search(path, `${name}/`, outputFolder, found);
  }
}

export async function findInputs(paths: readonly string[], outputFolder: string, standardName: string): Promise<Found> {
  const found: Found = { inputs: [], skipped: [] };
  for (const path of new Set(paths)) {
    if (path === STANDARD_STREAM) found.inputs.push(standardInput(standardName));
    else if ((await stat(path).catch(() => undefined))?.isDirectory()) await search(path, '', outputFolder, found);
    else found.inputs.push(fileInput(path));
  }
  return found;
}
