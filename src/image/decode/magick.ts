import type { IMagickImage, MagickFormat } from '@imagemagick/magick-wasm';
import { checkPixels } from '../errors.js';
import { exifOrientation } from '../framing/orientation.js';
import { loadMagick } from './magick-library.js';
import { bitmapSource, type Decoder, type Source, still } from './source.js';

function sourceOf(image: IMagickImage): Source {
  const { width, height } = image;
  const data = image.getPixels((pixels) => pixels.toByteArray(0, 0, width, height, 'RGBA'));
  if (!data) throw new Error('ImageMagick gave no pixels.');
  return bitmapSource({ width, height, channels: 4, data }, exifOrientation(image.orientation));
}

export function magickDecoder(format: MagickFormat): Decoder {
  return async ({ bytes, maxPixels }) =>
    still(async () => {
      const { ImageMagick, MagickImageInfo, MagickReadSettings } = await loadMagick();
      const settings = new MagickReadSettings({ format, frameIndex: 0, frameCount: 1 });
      checkPixels(MagickImageInfo.create(bytes, settings), maxPixels);
      return ImageMagick.read(bytes, settings, sourceOf);
    });
}
