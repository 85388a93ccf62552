import { magickDecoder } from './magick.js';
import type { DecodedFile, Reading } from './source.js';

/** ImageMagick insists on a length field that viewers ignore and many programs get wrong, so it is put right. */
export function openBmp(reading: Reading): Promise<DecodedFile> {
  const bytes = Buffer.from(reading.bytes);
  bytes.writeUInt32LE(bytes.length, 2);
  return magickDecoder('BMP')({ ...reading, bytes });
}
