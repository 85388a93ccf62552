import { bestIcon } from '../headers/ico.js';
import { openBmp } from './bmp.js';
import type { DecodedFile, Reading } from './decoder.js';
import { openWithMagick } from './magick.js';
import { openPng } from './png.js';

const ONE_ICON_DIRECTORY = Buffer.from([0, 0, 1, 0, 1, 0]);
const ONE_ICON_OFFSET = Buffer.from([22, 0, 0, 0]);
const PLAIN_HEADER_BYTES = 40;
const FILE_HEADER_BYTES = 14;

/** ImageMagick's icon reader knows only the oldest bitmap header. With a later one, the icon is read as a BMP. */
function asBmp(icon: Buffer): Buffer {
  const bmp = Buffer.concat([Buffer.from('BM'.padEnd(FILE_HEADER_BYTES, '\0')), icon]);
  bmp.writeUInt32LE(FILE_HEADER_BYTES + icon.readUInt32LE(0), 10);
  // An icon's height counts its mask too.
  bmp.writeInt32LE(icon.readInt32LE(8) >> 1, FILE_HEADER_BYTES + 8);
  return bmp;
}

/** The sizes in an icon file are not frames: the best is taken, and no other is decoded. */
export async function openIco(reading: Reading): Promise<DecodedFile> {
  const { entry, data, isPng } = bestIcon(reading.bytes);
  if (isPng) return openPng({ ...reading, bytes: data });
  if (data.readUInt32LE(0) > PLAIN_HEADER_BYTES && data.readUInt16LE(14) > 8)
    return openBmp({ ...reading, bytes: asBmp(data) });
  const alone = Buffer.concat([ONE_ICON_DIRECTORY, entry.subarray(0, 12), ONE_ICON_OFFSET, data]);
  return openWithMagick({ ...reading, bytes: alone }, 'ICO');
}
