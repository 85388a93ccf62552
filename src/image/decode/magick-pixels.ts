import type { IMagickImage } from '@imagemagick/magick-wasm';
import type { Rect } from '../geometry.js';
import { declaresP3 } from '../headers/heif.js';
import { loadMagick } from './magick-library.js';
import { builtInProfile, fromProfile } from './profiles.js';
import type { Reading, View, ViewRequest } from './source.js';
import { viewInStrips } from './strips.js';

function readPixels(image: IMagickImage, { left, top, width, height }: Rect, channels: string): Uint8Array {
  const bytes = image.getPixels((pixels) => pixels.toByteArray(left, top, width, height, channels));
  if (!bytes) throw new Error('ImageMagick gave no pixels.');
  return bytes;
}

/** Many programs leave the spare bits of a BMP or TGA at zero, and do not mean the picture to be invisible. */
function hasUnusedAlpha(image: IMagickImage, { format }: Reading): boolean {
  if (!image.hasAlpha || (format !== 'bmp' && format !== 'tga')) return false;
  for (let top = 0; top < image.height; top++) {
    if (readPixels(image, { left: 0, top, width: image.width, height: 1 }, 'A').some(Boolean)) return false;
  }
  return true;
}

/** Makes the pixels RGB. An RGB profile is returned instead of applied, which is far quicker once they are shrunk. */
async function convertToRgb(image: IMagickImage, { bytes, warnings }: Reading): Promise<Uint8Array | undefined> {
  const { ColorProfile, ColorSpace } = await loadMagick();
  const profile = image.getColorProfile();
  if (image.colorSpace === ColorSpace.CMYK) {
    const isManaged = profile && image.transformColorSpace(new ColorProfile(await builtInProfile('srgb')));
    if (!isManaged) warnings.add('cmyk-without-profile');
  } else if (profile?.colorSpace === ColorSpace.sRGB) {
    return profile.data;
  }
  image.colorSpace = ColorSpace.sRGB;
  return declaresP3(bytes) ? builtInProfile('p3') : undefined;
}

export async function viewOfImage(image: IMagickImage, reading: Reading, request: ViewRequest): Promise<View> {
  if (hasUnusedAlpha(image, reading)) image.hasAlpha = false;
  const profile = await convertToRgb(image, reading);
  const { bitmap, window } = viewInStrips((rect) => readPixels(image, rect, 'RGBA'), image, request);
  return { bitmap: profile ? await fromProfile(bitmap, profile) : bitmap, window };
}
