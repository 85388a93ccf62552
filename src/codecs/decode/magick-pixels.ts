import type { IMagickImage } from '@imagemagick/magick-wasm';
import type { Rect } from '../../basics/geometry.js';
import type { View, ViewRequest } from '../../edit/source.js';
import { type ColourSpace, hdrSpaceOfProfile } from '../colour/space.js';
import { toSrgb } from '../colour/to-srgb.js';
import { asBuffer } from '../headers/bytes.js';
import type { Warnings } from '../warnings.js';
import type { Magick } from './magick-library.js';
import { fromProfile } from './profiles.js';
import { viewInStrips } from './strips.js';

function readPixels(image: IMagickImage, { left, top, width, height }: Rect, channels: string): Uint8Array {
  const bytes = image.getPixels((pixels) => pixels.toByteArray(left, top, width, height, channels));
  if (!bytes) throw new Error('ImageMagick gave no pixels.');
  return bytes;
}

/** Many programs leave the spare bits of a BMP or TGA at zero, and do not mean the picture to be invisible. */
export function dropUnusedAlpha(image: IMagickImage): void {
  if (!image.hasAlpha) return;
  for (let top = 0; top < image.height; top++) {
    if (readPixels(image, { left: 0, top, width: image.width, height: 1 }, 'A').some(Boolean)) return;
  }
  image.hasAlpha = false;
}

/** Makes the pixels RGB. An RGB profile is returned instead of applied, which is far quicker once they are shrunk. */
function convertToRgb(magick: Magick, image: IMagickImage, warnings: Warnings): Buffer | undefined {
  const { ColorSpace } = magick;
  const profile = image.getColorProfile();
  const isCmyk = image.colorSpace === ColorSpace.CMYK;
  if (!isCmyk && profile?.colorSpace === ColorSpace.sRGB) return asBuffer(profile.data);
  const isGrey = profile?.colorSpace === ColorSpace.Gray && image.channelCount <= 2;
  const isManaged = profile && (isCmyk || isGrey) && image.transformColorSpace(magick.srgbProfile);
  if (isCmyk && !isManaged) warnings.add('cmyk-without-profile');
  image.colorSpace = ColorSpace.sRGB;
  return undefined;
}

/** It has finished with the image by the time it returns its promise. */
export async function viewOfImage(
  magick: Magick,
  image: IMagickImage,
  { space, isFrame, warnings }: { space?: ColourSpace; isFrame: boolean; warnings: Warnings },
  request: ViewRequest,
): Promise<View> {
  const profile = space ? undefined : convertToRgb(magick, image, warnings);
  const read = (rect: Rect): Uint8Array => {
    const pixels = readPixels(image, rect, 'RGBA');
    // Alpha that has been turned off is still there to be read.
    if (!image.hasAlpha) for (let alpha = 3; alpha < pixels.length; alpha += 4) pixels[alpha] = 255;
    return pixels;
  };
  const { bitmap, window } = viewInStrips(read, image, request);
  const stated = space ?? hdrSpaceOfProfile(profile);
  if (stated) return { bitmap: toSrgb(bitmap, stated, { isFrame }), window };
  return { bitmap: profile ? await fromProfile(bitmap, profile) : bitmap, window };
}
