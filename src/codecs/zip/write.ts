import { Readable } from 'node:stream';
import { TransformStream } from 'node:stream/web';
import { Uint8ArrayReader, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';

export interface ZippedFile {
  /** Its path in the ZIP. */
  readonly fileName: string;
  readonly bytes: Uint8Array;
}

/** Streams a ZIP. A file is asked for only once the one before has been read, so a slow reader holds little in memory. */
export function writeZip(files: Iterable<ZippedFile> | AsyncIterable<ZippedFile>, lastModDate: Date): Readable {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const output = Readable.fromWeb(readable);
  const zip = new ZipWriter(writable, { useWebWorkers: false, lastModDate, zip64: false });
  const addAll = async (): Promise<void> => {
    for await (const { fileName, bytes } of files) {
      // A copy, because zip.js relies on `slice` to copy, which a Buffer's does not.
      await zip.add(
        fileName,
        new Uint8ArrayReader(new Uint8Array(bytes)),
        fileName.endsWith('.png') ? { level: 0 } : {},
      );
    }
    await zip.close();
  };
  addAll().catch((error: Error) => output.destroy(error));
  return output;
}
