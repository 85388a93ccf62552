import { truncated } from '../errors.js';
import { missingBytes } from '../headers/stated-length.js';
import type { Reading } from './decoder.js';

/** A header may claim any length, so no more than this is made up. */
const MAX_PADDING_BYTES = 64 * 2 ** 20;

/** Refuses a file that is known to be cut short, or notes the fact if that is to be tolerated. */
export function admitTruncation({ format, tolerant, warnings }: Reading, cause?: unknown): void {
  if (!tolerant) throw truncated(format, cause);
  warnings.add('truncated');
}

export function padded(bytes: Buffer, missing: number, filler: string | number = 0): Buffer {
  return Buffer.concat([bytes, Buffer.alloc(Math.min(missing, MAX_PADDING_BYTES), filler)]);
}

/** Holds a file to the length that it states. A truncated one that is tolerated is filled out with zeros. */
export function completed(reading: Reading): Reading {
  const { bytes, format } = reading;
  const missing = missingBytes(bytes, format);
  if (missing === 0) return reading;
  admitTruncation(reading);
  return { ...reading, bytes: padded(bytes, missing) };
}
