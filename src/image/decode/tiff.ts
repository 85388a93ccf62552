import { type TiffDirectory, tiffPages } from '../headers/tiff.js';
import { openWithMagick } from './magick.js';
import { fromSigned } from './signed.js';
import type { DecodedFile, Reading } from './source.js';
import { openWithVips } from './vips.js';

const COMPRESSIONS = { oldJpeg: 6, jpeg: 7 } as const;
const SAMPLE_FORMATS = { unsigned: 1, signed: 2, float: 3 } as const;
const YCBCR = 6;
const SEPARATE_PLANES = 2;
const PAGES_CHECKED = 100;

/** The kinds that libvips refuses, or reads into the wrong colours. */
function isOdd(page: TiffDirectory): boolean {
  const [[compression], [bits = 1]] = [page.numbers('compression'), page.numbers('bitsPerSample')];
  const [sampleFormat = SAMPLE_FORMATS.unsigned] = page.numbers('sampleFormat');
  const isPlainInteger = sampleFormat === SAMPLE_FORMATS.unsigned && [1, 2, 4, 8, 16].includes(bits);
  return (
    compression === COMPRESSIONS.oldJpeg ||
    (page.numbers('photometric')[0] === YCBCR && compression !== COMPRESSIONS.jpeg) ||
    (page.numbers('planarConfiguration')[0] === SEPARATE_PLANES && page.numbers('tileWidth').length > 0) ||
    !(isPlainInteger || sampleFormat === SAMPLE_FORMATS.float)
  );
}

/** Relabels signed samples of 8 or 16 bits as unsigned, and says whether it did. Both libraries would lose half of them. */
function unsign(page: TiffDirectory): boolean {
  const isSigned = page.numbers('sampleFormat')[0] === SAMPLE_FORMATS.signed;
  if (!isSigned || ![8, 16].includes(page.numbers('bitsPerSample')[0])) return false;
  for (const field of page.fields('sampleFormat')) field.set(field.map((byte) => byte && SAMPLE_FORMATS.unsigned));
  return true;
}

export function openTiff(given: Reading): Promise<DecodedFile> {
  const reading = { ...given, bytes: Buffer.from(given.bytes) };
  const pages = tiffPages(reading.bytes, PAGES_CHECKED);
  const isSigned = pages.map(unsign).includes(true);
  if (pages.some(isOdd)) return openWithMagick(reading, 'TIFF', { frames: 'pages' });
  return openWithVips(reading, { read: isSigned ? fromSigned : undefined });
}
