import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import iconv from 'iconv-lite';
import yauzl from 'yauzl';
import { HgrdError } from '../../contract/problems.js';
import type { Span, Spool } from './spool.js';

const READ_BYTES = 64 * 1024;
const UTF8_FLAG = 0x800;
const UNICODE_PATH_FIELD = 0x7075;

export interface ZipEntry {
  /** Only ever a label: never a path on this machine. */
  readonly name: string;
  /** As declared. Reading fails if there turns out to be more. */
  readonly size: number;
  content(): AsyncIterable<Buffer>;
}

class SpoolReader extends yauzl.RandomAccessReader {
  readonly #spool: Spool;
  readonly #zip: Span;

  constructor(spool: Spool, zip: Span) {
    super();
    this.#spool = spool;
    this.#zip = zip;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.#chunks(start, Math.min(end, this.#zip.size)), { objectMode: false });
  }

  async *#chunks(start: number, end: number): AsyncGenerator<Buffer> {
    for (let at = start; at < end; at += READ_BYTES) {
      yield await this.#spool.read({ start: this.#zip.start + at, size: Math.min(READ_BYTES, end - at) });
    }
  }
}

export function isZip(head: Buffer): boolean {
  return ['504b0304', '504b0506'].includes(head.toString('hex', 0, 4));
}

/** macOS writes UTF-8 without saying so, and decomposes accents; Windows writes its own code page and backslashes. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry, legacyEncoding: string): string {
  const isDeclared = generalPurposeBitFlag & UTF8_FLAG || extraFields.some(({ id }) => id === UNICODE_PATH_FIELD);
  const name = isDeclared
    ? yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false)
    : iconv.decode(fileNameRaw, isUtf8(fileNameRaw) ? 'utf8' : legacyEncoding);
  return name.replaceAll('\\', '/').normalize();
}

async function* contentOf(zip: yauzl.ZipFile, entry: yauzl.Entry): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) throw new HgrdError('damaged-archive', 'It is encrypted. Make the ZIP without a password.');
  try {
    let checksum = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error('wrong checksum');
  } catch (error) {
    if (error instanceof HgrdError) throw error;
    throw new HgrdError(
      'damaged-archive',
      `It could not be unpacked (${(error as Error).message}). Make the ZIP again.`,
    );
  }
}

/** Every entry of the ZIP that lies at `span`, folders too, one at a time. */
export async function* zipEntries(spool: Spool, span: Span, legacyEncoding: string): AsyncGenerator<ZipEntry> {
  try {
    const options = { lazyEntries: true, decodeStrings: false, autoClose: false };
    const zip = await yauzl.fromRandomAccessReaderPromise(new SpoolReader(spool, span), span.size, options);
    for await (const entry of zip.eachEntry()) {
      yield { name: nameOf(entry, legacyEncoding), size: entry.uncompressedSize, content: () => contentOf(zip, entry) };
    }
  } catch (error) {
    if (error instanceof HgrdError) throw error;
    throw new HgrdError('damaged-archive', 'The ZIP is damaged or cut short. Make it again.', { cause: error });
  }
}
