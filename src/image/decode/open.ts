import { unreadable } from '../errors.js';
import type { PictureFormat } from '../format.js';
import { refuseOversize } from '../header-size.js';
import { asBuffer } from '../headers/bytes.js';
import { sniffPicture } from '../sniff.js';
import { openAvif } from './avif.js';
import { openBmp } from './bmp.js';
import { openIco } from './ico.js';
import { magickDecoder } from './magick.js';
import { openPng } from './png.js';
import type { Decoder, PictureFile, Reading, Source } from './source.js';
import { openSvg } from './svg.js';
import { completed } from './truncation.js';
import { openWithVips } from './vips.js';

const DECODERS: Record<PictureFormat, Decoder> = {
  jpeg: openWithVips,
  png: openPng,
  gif: openWithVips,
  webp: openWithVips,
  avif: openAvif,
  tiff: openWithVips,
  svg: openSvg,
  ico: openIco,
  heic: magickDecoder('HEIC'),
  bmp: openBmp,
  tga: magickDecoder('TGA'),
  pcx: magickDecoder('PCX'),
  netpbm: magickDecoder('PNM'),
  psd: magickDecoder('PSD'),
  jxl: magickDecoder('JXL'),
};

/** Reads a picture's headers. Whatever its decoder throws, now or later, reaches the caller as an HgrdError. */
export async function openPicture(bytes: Uint8Array, terms: Omit<Reading, 'bytes' | 'format'>): Promise<PictureFile> {
  const format = sniffPicture(bytes);
  refuseOversize(bytes, terms.maxPixels);
  const refuse = (error: unknown): never => {
    throw unreadable(format, error);
  };
  const file = await DECODERS[format](completed({ ...terms, format, bytes: asBuffer(bytes) })).catch(refuse);
  const open = async (frame: number): Promise<Source> => {
    const source = await file.open(frame).catch(refuse);
    return { ...source, view: (request) => source.view(request).catch(refuse) };
  };
  return { ...file, open };
}
