import type { DecodedFile, Reading } from './decoder.js';
import { openWithMagick } from './magick.js';

const PALETTE_OFFSET = 16;
const VERSION_WITHOUT_PALETTE = 3;

/** The colours of a 0 bit and a 1 bit. Many writers leave the palette blank, or as EGA's, which starts black and blue. */
function inksOf(bytes: Buffer): string[] {
  const inks = [0, 3].map((at) => `#${bytes.toString('hex', PALETTE_OFFSET + at, PALETTE_OFFSET + at + 3)}`);
  const isUnset =
    bytes[1] === VERSION_WITHOUT_PALETTE || inks[0] === inks[1] || /^#000000,#0000(80|a.)$/.test(`${inks}`);
  return isUnset ? ['#000000', '#ffffff'] : inks;
}

/** With one bit a pixel, ImageMagick ignores the palette and takes 1 for black, which gives a negative. */
export async function openPcx(reading: Reading): Promise<DecodedFile> {
  const { bytes } = reading;
  if (bytes[3] !== 1 || bytes[65] !== 1) return openWithMagick(reading, 'PCX');
  return openWithMagick(reading, 'PCX', {
    mend: (image, { ColorSpace, MagickColor }) => {
      const [zero, one] = inksOf(bytes).map((ink) => new MagickColor(ink));
      image.colorSpace = ColorSpace.sRGB;
      image.inverseLevelColors(one, zero);
    },
  });
}
