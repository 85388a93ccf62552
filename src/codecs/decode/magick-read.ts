import type { IMagickImage, IMagickImageCollection, MagickFormat } from '@imagemagick/magick-wasm';
import { areaOf } from '../../basics/geometry.js';
import { headerSize } from '../headers/size.js';
import type { Reading } from './decoder.js';
import type { Magick } from './magick-library.js';
import { admitTruncation, padded } from './truncation.js';

const CUT_SHORT = /end-?of-?file|insufficient|not ?enough|unable ?to ?read|runlength|premature/i;
const MAX_BYTES_PER_PIXEL = 10;

/** The one animation whose frames are all in ImageMagick's memory, which is never collected as garbage. */
let held: { readonly owner: object; readonly images: IMagickImageCollection } | undefined;

function hasPaletteAtEnd({ bytes, format }: Reading): boolean {
  return format === 'pcx' && bytes[3] === 8 && bytes[65] === 1;
}

/** ImageMagick gives nothing for a file that ends early, so one that is tolerated is filled out with zeros. */
export function evenIfCutShort<Result>(reading: Reading, read: (bytes: Buffer) => Result): Result {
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

/** The caller disposes of the image. */
export function readFrame(magick: Magick, format: MagickFormat, bytes: Buffer, frameIndex: number): IMagickImage {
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

/** All of an animation's frames, decoded once for each `owner`. They are good until another owner asks. */
export function holdFrames(magick: Magick, format: MagickFormat, bytes: Buffer, owner: object): IMagickImage[] {
  if (held?.owner !== owner) {
    held?.images.dispose();
    held = { owner, images: magick.MagickImageCollection.create() };
    try {
      held.images.read(bytes, new magick.MagickReadSettings({ format }));
    } catch {
      // None is held, so each frame is read alone and the fault shows only in those that have it.
    }
  }
  return held.images;
}
