import type { IMagickImage, MagickFormat } from '@imagemagick/magick-wasm';
import { areaOf, type Size } from '../../basics/geometry.js';
import { exifOrientation, type Orientation } from '../../edit/framing/orientation.js';
import type { View, ViewRequest } from '../../edit/source.js';
import type { ColourSpace } from '../colour/space.js';
import { checkPixels } from '../errors.js';
import type { DecodedFile, Reading } from './decoder.js';
import { sharedWithRecent } from './decoder.js';
import { loadMagick, type Magick } from './magick-library.js';
import { viewOfImage } from './magick-pixels.js';
import { evenIfCutShort, holdFrames, readFrame } from './magick-read.js';

/** 1.2 GB, of the 1.5 that ImageMagick may use. */
const MAX_ANIMATION_PIXELS = 300e6;

/** What a format needs beyond ImageMagick's own reading of it. */
interface Quirks {
  /** The space that the pixels are in, whatever profile comes with them. */
  readonly space?: ColourSpace;
  /** Without this, whatever follows the first picture is layers or nothing. */
  readonly frames?: 'pages' | 'animation';
  orientationOf?(image: IMagickImage): Orientation;
  /** Corrects a freshly read image. */
  mend?(image: IMagickImage, magick: Magick): void;
}

interface FrameHeader extends Size {
  readonly orientation: Orientation;
  readonly delayMs: number;
}

function readHeaders(magick: Magick, format: MagickFormat, bytes: Buffer, quirks: Quirks): FrameHeader[] {
  const images = magick.MagickImageCollection.create();
  try {
    images.ping(
      bytes,
      new magick.MagickReadSettings({ format, ...(!quirks.frames && { frameIndex: 0, frameCount: 1 }) }),
    );
    return Array.from(images, (image) => ({
      width: image.width,
      height: image.height,
      orientation: quirks.orientationOf?.(image) ?? exifOrientation(image.orientation),
      delayMs: (1000 * image.animationDelay) / (image.animationTicksPerSecond || 100),
    })).slice(0, quirks.frames ? undefined : 1);
  } finally {
    images.dispose();
  }
}

/** ImageMagick is told the format, and never left to guess it. */
export async function openWithMagick(
  reading: Reading,
  format: MagickFormat,
  quirks: Quirks = {},
): Promise<DecodedFile> {
  const magick = await loadMagick();
  const start = (): { headers: FrameHeader[]; firstViewed?: number; isPlayed?: boolean } => ({
    headers: evenIfCutShort(reading, (bytes) => readHeaders(magick, format, bytes, quirks)),
  });
  const state = quirks.frames === 'animation' ? sharedWithRecent(reading, format, start) : start();
  const { headers } = state;
  if (headers.length === 0) throw new Error('The file holds no picture.');
  for (const header of headers) checkPixels(header, reading.maxPixels);
  const isAnimation = quirks.frames === 'animation' && headers.length > 1;
  const canHold = isAnimation && headers.length * areaOf(headers[0]) <= MAX_ANIMATION_PIXELS;

  const view = async (frame: number, request: ViewRequest): Promise<View> => {
    // ImageMagick starts again from the first frame for each one, so once a second is wanted it decodes them all.
    state.firstViewed ??= frame;
    state.isPlayed ||= canHold && frame !== state.firstViewed;
    const kept = state.isPlayed ? holdFrames(magick, format, reading.bytes, state)[frame] : undefined;
    const image = kept ?? evenIfCutShort(reading, (bytes) => readFrame(magick, format, bytes, frame));
    try {
      quirks.mend?.(image, magick);
      return viewOfImage(magick, image, { ...quirks, isFrame: isAnimation, warnings: reading.warnings }, request);
    } finally {
      if (!kept) image.dispose();
    }
  };
  return {
    delaysMs: headers.map(({ delayMs }) => delayMs),
    isAnimation,
    open: async (frame) => ({ ...headers[frame], view: (request) => view(frame, request) }),
  };
}
