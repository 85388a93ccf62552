import { type BigIntStats, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { compareNames, isClutter, isNamedAsPicture } from '../codecs/pick.js';
import { HgrdError } from '../contract/problems.js';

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

/** Links to folders are not followed, as they can loop. */
function searchFolder(folder: string, prefix: string, outputFolder: string, found: Found): void {
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareNames(a.name, b.name))) {
      const path = join(folder, entry.name);
      const name = `${prefix}${entry.name}`;
      if (isHidden(entry.isDirectory() ? `${name}/` : name)) continue;
      if (!entry.isDirectory()) {
        if (isNamedAsPicture(name)) found.inputs.push(fileInput(path, name));
        else found.skipped.push(path);
      } else if (resolve(path) !== resolve(outputFolder)) searchFolder(path, `${name}/`, outputFolder, found);
    }
  } catch (error) {
    found.inputs.push(failedInput(folder, fileUnreadable(error)));
  }
}

export function findInputs(paths: readonly string[], outputFolder: string, standardName: string): Found {
  const found: Found = { inputs: [], skipped: [] };
  for (const path of new Set(paths)) {
    if (path === STANDARD_STREAM) found.inputs.push(standardInput(standardName));
    else if (statusOf(path)?.isDirectory()) searchFolder(path, '', outputFolder, found);
    else found.inputs.push(fileInput(path));
  }
  return found;
}
