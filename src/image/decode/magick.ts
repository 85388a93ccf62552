import type { IMagickImage, MagickFormat } from '@imagemagick/magick-wasm';
import { checkPixels } from '../errors.js';
import { exifOrientation, type Orientation } from '../framing/orientation.js';
import { areaOf, type Size } from '../geometry.js';
import { headerSize } from '../header-size.js';
import { heifOrientationCode } from '../headers/heif.js';
import { loadMagick, type Magick } from './magick-library.js';
import { viewOfImage } from './magick-pixels.js';
import type { Decoder, Reading, Source, View, ViewRequest } from './source.js';
import { admitTruncation, padded } from './truncation.js';

/** In the other formats, what follows the first picture is layers or nothing. */
const FORMATS_WITH_FRAMES: MagickFormat[] = ['HEIC', 'AVIF', 'JXL'];
const CUT_SHORT = /end-?of-?file|insufficient|not ?enough|unable ?to ?read|runlength|premature/i;
const MAX_BYTES_PER_PIXEL = 10;

interface FrameHeader extends Size {
  readonly orientation: Orientation;
  readonly delayMs: number;
}

function headerOf(image: IMagickImage, { bytes, format }: Reading): FrameHeader {
  const isHeif = format === 'heic' || format === 'avif';
  return {
    width: image.width,
    height: image.height,
    orientation: exifOrientation(
      isHeif ? heifOrientationCode(bytes, image.getProfile('exif')?.data) : image.orientation,
    ),
    delayMs: (1000 * image.animationDelay) / (image.animationTicksPerSecond || 100),
  };
}

function readHeaders(magick: Magick, format: MagickFormat, reading: Reading): FrameHeader[] {
  const firstOnly = FORMATS_WITH_FRAMES.includes(format) ? {} : { frameIndex: 0, frameCount: 1 };
  const images = magick.MagickImageCollection.create();
  try {
    images.ping(reading.bytes, new magick.MagickReadSettings({ format, ...firstOnly }));
    return Array.from(images, (image) => headerOf(image, reading));
  } finally {
    images.dispose();
  }
}

function readFrame(magick: Magick, format: MagickFormat, bytes: Buffer, frameIndex: number): IMagickImage {
  const image = magick.MagickImage.create();
  let complaint: Error | undefined;
  image.onWarning = ({ error }) => {
    if (CUT_SHORT.test(error.message)) complaint = error;
    return 0;
  };
  try {
    image.read(bytes, new magick.MagickReadSettings({ format, frameIndex, frameCount: 1 }));
    if (complaint) throw complaint;
    return image;
  } catch (error) {
    image.dispose();
    throw error;
  }
}

function hasPaletteAtEnd({ bytes, format }: Reading): boolean {
  return format === 'pcx' && bytes[3] === 8 && bytes[65] === 1;
}

/** ImageMagick gives nothing for a file that ends early, so one that is tolerated is filled out with zeros. */
function evenIfCutShort<Result>(reading: Reading, read: (bytes: Buffer) => Result): Result {
  const { bytes, format } = reading;
  try {
    return read(bytes);
  } catch (error) {
    const size = headerSize(bytes, format);
    if (!size || !CUT_SHORT.test(String(error))) throw error;
    if (hasPaletteAtEnd(reading)) throw error;
    admitTruncation(reading, error);
    const isText = /^P[1-3]/.test(bytes.toString('latin1', 0, 2));
    return read(padded(bytes, areaOf(size) * MAX_BYTES_PER_PIXEL + 4096, isText ? ' 0' : 0));
  }
}

/** ImageMagick is told the format, and never left to guess it. */
export function magickDecoder(format: MagickFormat): Decoder {
  return async (reading) => {
    const magick = await loadMagick();
    const headers = evenIfCutShort(reading, (bytes) => readHeaders(magick, format, { ...reading, bytes }));
    if (headers.length === 0) throw new Error('The file holds no picture.');
    for (const header of headers) checkPixels(header, reading.maxPixels);

    const view = async (frame: number, request: ViewRequest): Promise<View> => {
      const image = evenIfCutShort(reading, (bytes) => readFrame(magick, format, bytes, frame));
      return viewOfImage(image, reading, request).finally(() => image.dispose());
    };
    return {
      // libheif gives each frame of a sequence the delay of the next, and the last frame that of the first.
      delaysMs: headers.map((_, frame) => headers.at(format === 'AVIF' ? frame - 1 : frame)?.delayMs ?? 0),
      isAnimation: headers.length > 1 && format !== 'HEIC',
      open: async (frame): Promise<Source> => ({ ...headers[frame], view: (request) => view(frame, request) }),
    };
  };
}
