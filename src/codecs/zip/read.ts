import { isUtf8 } from 'node:buffer';
import {
  type Entry,
  ERR_SPLIT_ZIP_FILE,
  ERR_UNSUPPORTED_COMPRESSION,
  type FileEntry,
  Reader,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import iconv from 'iconv-lite';
import { formatBytes, quote } from '../../basics/quote.js';
import { HgrdError, invalidOptions } from '../../contract/problems.js';
import type { ArchiveBytes, ZipEntry } from './archive.js';

/** zip.js reads the list of entries in one piece. This is room for about 100,000. */
const MAX_DIRECTORY_BYTES = 16 * 2 ** 20;

class ArchiveReader extends Reader<ArchiveBytes> {
  readonly #archive: ArchiveBytes;

  constructor(archive: ArchiveBytes) {
    super(archive);
    this.#archive = archive;
    this.size = archive.size;
  }

  override async readUint8Array(start: number, wanted: number): Promise<Uint8Array<ArrayBuffer>> {
    const length = Math.min(wanted, this.size - start);
    if (length > MAX_DIRECTORY_BYTES) {
      const limit = formatBytes(MAX_DIRECTORY_BYTES);
      throw new HgrdError('batch-too-large', `The ZIP's list of files is larger than ${limit}. Split it.`);
    }
    // A copy, because zip.js relies on `slice` to copy, which a Buffer's does not.
    return new Uint8Array(length > 0 ? await this.#archive.read(start, length) : []);
  }
}

/** macOS writes UTF-8 without saying so, and decomposes accents; Windows writes its own code page and backslashes. */
function nameOf({ filename, filenameUTF8, rawFilename }: Entry, nameEncoding: string): string {
  const raw = Buffer.from(rawFilename);
  const name = filenameUTF8 ? filename : iconv.decode(raw, isUtf8(raw) ? 'utf8' : nameEncoding);
  return name.replaceAll('\\', '/').normalize();
}

function unpackingError(error: unknown): HgrdError {
  if (error instanceof HgrdError) return error;
  const detail =
    (error as Error)?.message === ERR_UNSUPPORTED_COMPRESSION
      ? 'It is packed by a method other than Deflate or Deflate64. Make the ZIP again with Deflate.'
      : 'It could not be unpacked, as its data is damaged. Make the ZIP again.';
  return new HgrdError('damaged-archive', detail, { cause: error });
}

async function* contentOf(entry: FileEntry): AsyncGenerator<Uint8Array> {
  if (entry.encrypted) throw new HgrdError('damaged-archive', 'It is encrypted. Make the ZIP without a password.');
  let fail: (error: unknown) => void;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start(controller): void {
      fail = (error) => controller.error(error);
    },
  });
  // The stream is closed only once the size and checksum have passed, so that a reader never takes damage for the end.
  entry
    .getData(writable, { preventClose: true })
    .then(() => writable.close())
    .catch((error: unknown) => fail(error));
  try {
    yield* readable;
  } catch (error) {
    throw unpackingError(error);
  }
}

export function checkNameEncoding(nameEncoding: string): void {
  if (!iconv.encodingExists(nameEncoding)) {
    const message = `nameEncoding must be a code page such as cp850 or shift_jis, not ${quote(nameEncoding)}.`;
    throw invalidOptions([{ field: 'nameEncoding', message }]);
  }
}

/** Every entry, folders too, one at a time. `nameEncoding` is the code page of names that are not UTF-8. */
export async function* zipEntries(archive: ArchiveBytes, nameEncoding: string): AsyncGenerator<ZipEntry> {
  checkNameEncoding(nameEncoding);
  // Names are only labels, so none is refused as unsafe.
  const options = { useWebWorkers: false, checkCrc32: true, strictness: 'tolerant' } as const;
  try {
    for await (const entry of new ZipReader(new ArchiveReader(archive), options).getEntriesGenerator()) {
      const name = nameOf(entry, nameEncoding);
      // An entry that is marked as a folder and yet holds data is not dropped.
      if (entry.directory && entry.uncompressedSize === 0)
        yield { name: name.replace(/\/?$/, '/'), size: 0, async *content() {} };
      else yield { name, size: entry.uncompressedSize, content: () => contentOf(entry as FileEntry) };
    }
  } catch (error) {
    if (error instanceof HgrdError) throw error;
    const detail =
      (error as Error).message === ERR_SPLIT_ZIP_FILE
        ? 'The ZIP is one part of a split archive. Make it again as one file.'
        : 'The ZIP is damaged or cut short. Make it again.';
    throw new HgrdError('damaged-archive', detail, { cause: error });
  }
}
