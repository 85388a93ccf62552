import { HgrdError } from '../contract/problems.js';
import type { Video } from '../core/modes/mode.js';
import { VIDEOS, videoOfLength } from '../core/modes/modes.js';
import { bytesPerRow, memoryToRows } from '../core/screen/memory.js';
import { unwrapAppleSingle } from './apple-single.js';
import { unwrapDosBinary } from './dos-binary.js';
import { unpackLz4fh } from './lz4fh/unpack.js';

const WRAPPERS = [unwrapAppleSingle, unwrapDosBinary, unpackLz4fh];
const MAX_WRAPPINGS = 2;
const PICTURE_SIGNATURE = /^(\x89PNG\r\n|\xff\xd8\xff[\xdb\xe0-\xef]|GIF8[79]a|RIFF....WEBP|....ftyp)/s;

export interface Screen {
  readonly video: Video;
  /** Top to bottom. */
  readonly rows: Uint8Array;
}

function bareScreen(bytes: Buffer): Screen | undefined {
  const linear = VIDEOS.find((video) => bytes.length === video.rows * bytesPerRow(video));
  if (linear) return { video: linear, rows: bytes };
  const video = videoOfLength(bytes.length);
  return video && { video, rows: memoryToRows(bytes, video) };
}

/** Wrappers are tried first: a short screen with a DOS header is as long as a bare one may be. */
function findScreen(bytes: Buffer, wrappings: number): Screen | undefined {
  for (const unwrap of wrappings > 0 ? WRAPPERS : []) {
    const inner = unwrap(bytes);
    const screen = inner && findScreen(inner, wrappings - 1);
    if (screen) return screen;
  }
  return bareScreen(bytes);
}

/** Reads a screen file in any form that hgrd writes, but for source and disks. */
export function readScreen(file: Uint8Array): Screen {
  if (file.length === 0) throw new HgrdError('empty-file', 'The file is empty. Send an Apple II screen file.');
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (PICTURE_SIGNATURE.test(bytes.toString('latin1', 0, 12))) {
    const remedy = 'Convert it with POST /convert or hgrd convert.';
    throw new HgrdError('not-a-screen', `The file is an ordinary picture, not an Apple II screen. ${remedy}`);
  }
  const screen = findScreen(bytes, MAX_WRAPPINGS);
  if (screen) return screen;
  const expected =
    'An HGR screen has 8184 to 8192 and a DHGR one 16384, bare or inside a whole DOS, AppleSingle or LZ4FH file.';
  throw new HgrdError('not-a-screen', `The file has ${file.length} bytes. ${expected}`);
}
