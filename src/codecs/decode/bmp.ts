import type { DecodedFile, Reading } from './decoder.js';
import { openWithMagick } from './magick.js';
import { dropUnusedAlpha } from './magick-pixels.js';

/** ImageMagick insists on a length field that viewers ignore and many programs get wrong, so it is put right. */
export function openBmp(reading: Reading): Promise<DecodedFile> {
  const bytes = Buffer.from(reading.bytes);
  bytes.writeUInt32LE(bytes.length, 2);
  return openWithMagick({ ...reading, bytes }, 'BMP', { mend: dropUnusedAlpha });
}
