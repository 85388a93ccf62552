import { createHash } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { orUnavailable } from '../../jobs/backend.js';
import { newId } from '../../jobs/records.js';

export interface SpoolRange {
  readonly start: number;
  readonly size: number;
}

/** One nameless temporary file that holds a batch's files end to end. It vanishes with the process. */
export class Spool {
  readonly #file: FileHandle;
  #length = 0;

  private constructor(file: FileHandle) {
    this.#file = file;
  }

  static async open(): Promise<Spool> {
    const path = join(tmpdir(), `hgrd-${newId()}`);
    const file = await orUnavailable(open(path, 'ax+', 0o600));
    await unlink(path);
    return new Spool(file);
  }

  /** One call at a time. */
  async append(content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<SpoolRange & { digest: string }> {
    const start = this.#length;
    const hash = createHash('sha256');
    for await (const chunk of content) {
      await orUnavailable(this.#file.appendFile(chunk));
      hash.update(chunk);
      this.#length += chunk.length;
    }
    return { start, size: this.#length - start, digest: hash.digest('hex') };
  }

  async read({ start, size }: SpoolRange): Promise<Buffer> {
    const { buffer } = await orUnavailable(this.#file.read(Buffer.alloc(size), 0, size, start));
    return buffer;
  }

  close(): Promise<void> {
    return this.#file.close();
  }
}
