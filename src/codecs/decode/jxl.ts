import { LINEAR_SRGB } from '../colour/space.js';
import { unsupported } from '../errors.js';
import { jxlCodestream, jxlColour } from '../headers/jxl.js';
import type { DecodedFile, Reading } from './decoder.js';
import { openWithMagick } from './magick.js';

/** The container is taken off: it holds nothing that is needed, and ImageMagick trips on a box of no stated length. */
export async function openJxl(reading: Reading): Promise<DecodedFile> {
  const bytes = jxlCodestream(reading.bytes);
  const { comesAsLinear, hasBlackInk } = jxlColour(bytes);
  if (hasBlackInk)
    throw unsupported('The JPEG XL file is in CMYK, which hgrd cannot read in that format. Save it as RGB.');
  const space = comesAsLinear ? LINEAR_SRGB : undefined;
  return openWithMagick({ ...reading, bytes }, 'JXL', { frames: 'animation', space });
}
