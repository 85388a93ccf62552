// A preview that is written among the pictures gets a mark, so that a later run does not take it for one of them.
// Its name could not tell: a.png beside a.jpg may be anyone's, and must then not be overwritten.

import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { extname } from 'node:path';

const MARK = 'hgRD';
/** The mark lies this near the end. An editor that saves the file again drops it, or moves it. */
const TAIL_BYTES = 20;
const PNG_END_BYTES = 12;

const bytesOf = (text: string): Buffer => Buffer.from(text, 'latin1');

/** Each adds what readers of its format pass over: an empty chunk (in a PNG, with its checksum), or a comment. */
const MARKERS: Readonly<Record<string, (file: Uint8Array) => Uint8Array>> = {
  '.png': (file) =>
    Buffer.concat([
      file.subarray(0, -PNG_END_BYTES),
      bytesOf(`\0\0\0\0${MARK}\x6b\x72\x67\x0a`),
      file.subarray(-PNG_END_BYTES),
    ]),
  '.gif': (file) => Buffer.concat([file.subarray(0, -1), bytesOf(`\x21\xfe\x04${MARK}\0`), file.subarray(-1)]),
  '.webp': (file) => {
    const marked = Buffer.concat([file, bytesOf(`${MARK}\0\0\0\0`)]);
    marked.writeUInt32LE(marked.length - 8, 4);
    return marked;
  },
};

function markerFor(path: string): (typeof MARKERS)[string] | undefined {
  return MARKERS[extname(path).toLowerCase()];
}

export function markedAsResult(path: string, file: Uint8Array): Uint8Array {
  return markerFor(path)?.(file) ?? file;
}

export function isOwnResult(path: string): boolean {
  if (!markerFor(path)) return false;
  const tail = Buffer.alloc(TAIL_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    readSync(descriptor, tail, 0, TAIL_BYTES, Math.max(0, fstatSync(descriptor).size - TAIL_BYTES));
  } catch {
    // Its conversion will say why it cannot be read.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return tail.includes(MARK);
}
