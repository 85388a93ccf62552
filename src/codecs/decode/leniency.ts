import { isDeepStrictEqual } from 'node:util';
import type { Sharp, SharpOptions } from 'sharp';
import { isBeyondDecoder } from '../errors.js';
import { sharp } from '../sharp.js';
import type { Reading } from './decoder.js';
import { admitTruncation } from './truncation.js';

const END_OF_JPEG = Buffer.from([0xff, 0xd9]);
const NOISE = Buffer.alloc(64, 0xa5);
/** libjpeg only warns of these, but they leave part of the picture grey or scrambled. */
const LOST_JPEG_DATA = /premature end|bad huffman|bad arithmetic|instead of RST/i;

/** Runs a decoding strictly and, if that fails, ever more leniently, to learn how badly the file is damaged. */
export async function decodeLeniently<Result>(
  reading: Reading,
  options: SharpOptions,
  decode: (image: Sharp) => Promise<Result>,
): Promise<Result> {
  const { bytes, warnings } = reading;
  const attempt = (failOn: SharpOptions['failOn'], input: Buffer): Promise<Result> =>
    decode(sharp(input, { ...options, failOn, limitInputPixels: false }));
  let complaint: string;
  try {
    return await attempt('warning', bytes);
  } catch (error) {
    complaint = String(error);
    if (isBeyondDecoder(error)) throw error;
  }
  // A JPEG may lack only its end mark. Then nothing that is put before the mark can change the picture.
  const attemptWithEndMark = async (): Promise<Result> => {
    const result = await attempt('warning', Buffer.concat([bytes, END_OF_JPEG]));
    if (isDeepStrictEqual(result, await attempt('error', Buffer.concat([bytes, NOISE, END_OF_JPEG])))) return result;
    throw new Error(complaint);
  };
  try {
    const result = await (LOST_JPEG_DATA.test(complaint) ? attemptWithEndMark() : attempt('error', bytes));
    warnings.add('irregular-file');
    return result;
  } catch (error) {
    admitTruncation(reading, error);
  }
  return attempt('none', bytes);
}
