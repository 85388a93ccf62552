import { Readable } from 'node:stream';
import type { ZipFile } from 'yazl';

/** Resolves once the archive has taken the file, so that a slow reader holds back the making of the next. */
export function appendToZip(zip: ZipFile, path: string, bytes: Uint8Array, mtime: Date): Promise<void> {
  const options = { mtime, size: bytes.length, compress: !path.endsWith('.png') };
  // yazl keeps every callback until the archive ends, so this one must let go of the bytes.
  const unsent = [bytes];
  return new Promise((resolve) => {
    zip.addReadStreamLazy(path, options, (give) => give(null, Readable.from(unsent.splice(0)).on('end', resolve)));
  });
}
