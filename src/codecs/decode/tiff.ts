import type { Source } from '../../edit/source.js';
import { type TiffDirectory, tiffPages } from '../headers/tiff.js';
import type { DecodedFile, Reading } from './decoder.js';
import { openWithMagick } from './magick.js';
import { fromMeasurements } from './measurements.js';
import type { BitmapReader } from './pixels.js';
import { openWithVips, readMetadata, vipsSource } from './vips.js';

const COMPRESSIONS = { oldJpeg: 6, jpeg: 7 } as const;
const SAMPLE_FORMATS = { unsigned: 1, signed: 2, float: 3 } as const;
const YCBCR = 6;
const SEPARATE_PLANES = 2;
const PAGES_CHECKED = 100;

/** libvips refuses these, or reads them into the wrong colours. */
function hasOddLayout(page: TiffDirectory): boolean {
  const [compression] = page.numbers('compression');
  return (
    compression === COMPRESSIONS.oldJpeg ||
    (page.numbers('photometric')[0] === YCBCR && compression !== COMPRESSIONS.jpeg) ||
    (page.numbers('planarConfiguration')[0] === SEPARATE_PLANES && page.numbers('tileWidth').length > 0)
  );
}

function hasUsualSamples(page: TiffDirectory): boolean {
  const [[bits = 1], [sampleFormat = SAMPLE_FORMATS.unsigned]] = [
    page.numbers('bitsPerSample'),
    page.numbers('sampleFormat'),
  ];
  return (
    sampleFormat === SAMPLE_FORMATS.float ||
    (sampleFormat === SAMPLE_FORMATS.unsigned && [1, 2, 4, 8, 16].includes(bits))
  );
}

/** Both libraries would lose half of a signed page's samples, so it is relabelled as unsigned for its own reader. */
function readerOfMeasurements(page: TiffDirectory): BitmapReader | undefined {
  const [[bits], [samples = 1]] = [page.numbers('bitsPerSample'), page.numbers('samplesPerPixel')];
  const [sampleFormat = SAMPLE_FORMATS.unsigned] = page.numbers('sampleFormat');
  const isMeasured =
    sampleFormat === SAMPLE_FORMATS.signed || (sampleFormat === SAMPLE_FORMATS.unsigned && bits === 32);
  if (!isMeasured || (bits !== 8 && bits !== 16 && bits !== 32) || (samples !== 1 && samples !== 3)) return undefined;
  for (const field of page.fields('sampleFormat')) field.set(field.map((byte) => byte && SAMPLE_FORMATS.unsigned));
  return (image) => fromMeasurements(image, bits, samples === 1);
}

export async function openTiff(given: Reading): Promise<DecodedFile> {
  const reading = { ...given, bytes: Buffer.from(given.bytes) };
  const pages = tiffPages(reading.bytes, PAGES_CHECKED);
  const readers = pages.map(readerOfMeasurements);
  const hasOddSamples = pages.some((page, index) => !readers[index] && !hasUsualSamples(page));
  if (hasOddSamples || pages.some(hasOddLayout)) return openWithMagick(reading, 'TIFF', { frames: 'pages' });
  const file = await openWithVips(reading);
  const open = async (page: number): Promise<Source> =>
    vipsSource(reading, await readMetadata(reading, page), { page, read: readers[page] });
  return { ...file, open };
}
