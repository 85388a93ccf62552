import { bestIcon } from '../headers/ico.js';
import { magickDecoder } from './magick.js';
import { openPng } from './png.js';
import type { DecodedFile, Reading } from './source.js';

const ONE_ICON_DIRECTORY = Buffer.from([0, 0, 1, 0, 1, 0]);
const ONE_ICON_OFFSET = Buffer.from([22, 0, 0, 0]);

/** The sizes in an icon file are not frames: the best is taken, and no other is decoded. */
export async function openIco(reading: Reading): Promise<DecodedFile> {
  const { entry, data, isPng } = bestIcon(reading.bytes);
  if (isPng) return openPng({ ...reading, bytes: data });
  const alone = Buffer.concat([ONE_ICON_DIRECTORY, entry.subarray(0, 12), ONE_ICON_OFFSET, data]);
  return magickDecoder('ICO')({ ...reading, bytes: alone });
}
