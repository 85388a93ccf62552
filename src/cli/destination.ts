import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { HgrdError } from '../contract/problems.js';
import { describeFileError, STANDARD_STREAM, statusOf } from './inputs.js';
import { markedAsResult } from './own-results.js';

/** The same for every name that a file goes by: links, and other cases on a file system that ignores case. */
function identityOf(path: string): string | undefined {
  const status = statusOf(path);
  return status && `${status.dev}:${status.ino}`;
}

function writeStandardOutput(bytes: Uint8Array): Promise<void> {
  if (process.stdout.isTTY) throw new Error('it is a terminal. Redirect it to a file');
  return new Promise((resolve, reject) => {
    process.stdout.once('error', reject).write(bytes, (error) => (error ? reject(error) : resolve()));
  });
}

/** Writes results, but never over one of the inputs. */
export class Destination {
  readonly #inputs: Set<string | undefined>;
  readonly #written = new Set<string>();
  readonly #isSearched?: (path: string) => boolean;

  /** `isSearched` says where the next run will look for pictures. */
  constructor(inputPaths: readonly string[], isSearched?: (path: string) => boolean) {
    this.#isSearched = isSearched;
    this.#inputs = new Set(inputPaths.map((path) => identityOf(path === STANDARD_STREAM ? '/dev/stdin' : path)));
    this.#inputs.delete(undefined);
  }

  async write(path: string, bytes: Uint8Array): Promise<void> {
    try {
      if (path === STANDARD_STREAM) return await writeStandardOutput(bytes);
      if (this.#inputs.has(identityOf(path)))
        throw new Error('that would overwrite an input. Choose another place with -o');
      if (this.#written.has(path)) throw new Error('another result has that name. Give the disk another with --name');
      this.#written.add(path);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, this.#isSearched?.(path) ? markedAsResult(path, bytes) : bytes);
    } catch (error) {
      const place = path === STANDARD_STREAM ? 'Standard output' : path;
      throw new HgrdError('invalid-request', `${place} was not written: ${describeFileError(error)}.`);
    }
  }
}
