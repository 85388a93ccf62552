import { hasText } from '../headers/bytes.js';
import type { DecodedFile, Reading } from './decoder.js';
import { openWithMagick } from './magick.js';
import { dropUnusedAlpha } from './magick-pixels.js';

const HEADER_BYTES = 18;
const FOOTER_BYTES = 26;
const TYPES = { mapped: 1, colour: 2, grey: 3, packed: 8 } as const;
const ALPHA_KIND_OFFSET = 494;
/** In a TGA 2 file, the kinds below this say that the spare bits are not transparency. */
const FIRST_USEFUL_ALPHA_KIND = 3;

function disownsAlpha(bytes: Buffer): boolean {
  if (bytes.length < FOOTER_BYTES || !hasText(bytes, 'TRUEVISION-XFILE', bytes.length - 18)) return false;
  const extension = bytes.readUInt32LE(bytes.length - FOOTER_BYTES);
  return extension > 0 && bytes[extension + ALPHA_KIND_OFFSET] < FIRST_USEFUL_ALPHA_KIND;
}

/** Makes each pair of grey and alpha a colour with alpha. Packed runs stay as they are. */
function greyAsColour(pixels: Buffer, isPacked: boolean, count: number): Buffer {
  const colours = Buffer.alloc(2 * pixels.length);
  let out = 0;
  for (let offset = 0, done = 0; done < count && offset < pixels.length; ) {
    const packet = isPacked ? pixels[offset++] : 0;
    if (isPacked) colours[out++] = packet;
    done += (packet & 0x7f) + 1;
    for (let left = packet & 0x80 ? 1 : packet + 1; left > 0 && offset + 1 < pixels.length; left--, offset += 2) {
      colours[out++] = colours[out++] = colours[out++] = pixels[offset];
      colours[out++] = pixels[offset + 1];
    }
    if (offset + 1 === pixels.length) break;
  }
  return colours.subarray(0, out);
}

/** ImageMagick misreads grey with alpha, and a palette that the picture does not use, so the file is rid of both. */
function simplified(bytes: Buffer): Buffer {
  const type = bytes[2] & ~TYPES.packed;
  const isGreyWithAlpha = type === TYPES.grey && bytes[16] === 16;
  if (type === TYPES.mapped || (!isGreyWithAlpha && bytes[1] === 0)) return bytes;
  const paletteBytes = bytes[1] * bytes.readUInt16LE(5) * Math.ceil(bytes[7] / 8);
  const pixels = bytes.subarray(HEADER_BYTES + bytes[0] + paletteBytes);
  const header = Buffer.from(bytes.subarray(0, HEADER_BYTES)).fill(0, 0, 2).fill(0, 3, 8);
  if (!isGreyWithAlpha) return Buffer.concat([header, pixels]);
  const packing = bytes[2] & TYPES.packed;
  header[2] = TYPES.colour | packing;
  header[16] = 32;
  return Buffer.concat([header, greyAsColour(pixels, packing > 0, bytes.readUInt16LE(12) * bytes.readUInt16LE(14))]);
}

export async function openTga(reading: Reading): Promise<DecodedFile> {
  const isOpaque = disownsAlpha(reading.bytes);
  return openWithMagick({ ...reading, bytes: simplified(reading.bytes) }, 'TGA', {
    mend: (image) => {
      if (isOpaque) image.hasAlpha = false;
      dropUnusedAlpha(image);
    },
  });
}
