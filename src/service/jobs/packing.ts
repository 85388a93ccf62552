// How a result is kept as a job's data. A still is kept as it is. An animation is its frames as one Brotli stream,
// which finds each frame's likeness to the ones before it, and then its sound.

import { promisify } from 'node:util';
import { brotliCompress, brotliDecompress, constants } from 'node:zlib';
import type { JobRecord } from './records.js';

const FIRST_PACKED_VERSION = 2;
/** The next quality packs a twentieth smaller, and takes over twice as long. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } };
/** Each piece costs a trip to the thread pool. */
const UNPACKING = { chunkSize: 2 ** 18 };

interface Unpacked {
  readonly bytes: Uint8Array;
  readonly delaysMs?: readonly number[];
  readonly sound?: Uint8Array;
}

interface Packed {
  readonly data: Uint8Array;
  /** The fields of the job's record that say how to read it. */
  readonly layout?: Pick<JobRecord, 'version' | 'soundBytes'>;
}

export async function packResult({ bytes, delaysMs, sound }: Unpacked): Promise<Packed> {
  if (!delaysMs) return { data: bytes };
  const frames = await promisify(brotliCompress)(bytes, BROTLI);
  const layout = { version: FIRST_PACKED_VERSION, soundBytes: sound?.length };
  return { data: sound ? Buffer.concat([frames, sound]) : frames, layout };
}

export async function unpackResult(
  { version, delaysMs, soundBytes = 0 }: Pick<JobRecord, 'version' | 'delaysMs' | 'soundBytes'>,
  data: Uint8Array,
): Promise<Unpacked> {
  if (!delaysMs || version < FIRST_PACKED_VERSION) return { bytes: data, delaysMs };
  const end = data.length - soundBytes;
  const bytes = await promisify(brotliDecompress)(data.subarray(0, end), UNPACKING);
  return { bytes, delaysMs, sound: soundBytes > 0 ? data.subarray(end) : undefined };
}
