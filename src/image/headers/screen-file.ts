import { unwrapAppleSingle } from '../../formats/apple-single.js';
import { unpackLz4fh } from '../../formats/lz4fh/unpack.js';
import { findScreen } from '../../formats/read-screen.js';

/** LZ4FH counts whatever it holds, since nothing but an Apple II uses it. */
export function looksLikeScreen(bytes: Uint8Array): boolean {
  return findScreen(bytes) !== undefined || unpackLz4fh(unwrapAppleSingle(bytes) ?? bytes) !== undefined;
}
