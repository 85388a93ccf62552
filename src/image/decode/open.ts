import type { Warning } from '../../core/picture.js';
import { unreadable } from '../errors.js';
import type { PictureFormat } from '../format.js';
import { refuseOversize } from '../header-size.js';
import { asBuffer } from '../headers/bytes.js';
import { sniffPicture } from '../sniff.js';
import { type WarningCode, Warnings } from '../warnings.js';
import type { DecodedFile, Decoder, Source } from './source.js';
import { completed } from './truncation.js';

/** Browsers show a frame of 10 ms or less for 100 ms, and animations are drawn to look right in them. */
const SHORTEST_HONOURED_MS = 11;
const DEFAULT_DELAY_MS = 100;

export interface PictureFile extends Required<Omit<DecodedFile, 'hasExactDelays'>> {
  /** What has been found amiss so far. Some of it shows only when a frame is viewed. */
  warnings(): Warning[];
}

const vips = async (): Promise<Decoder> => (await import('./vips.js')).openWithVips;
const video = async (): Promise<Decoder> => (await import('./video/open.js')).openVideo;

/** Each is loaded when a file first needs it, so that converting one JPEG starts quickly. */
const DECODERS: Record<PictureFormat, () => Promise<Decoder>> = {
  jpeg: vips,
  png: async () => (await import('./png.js')).openPng,
  gif: vips,
  webp: vips,
  avif: async () => (await import('./avif.js')).openAvif,
  tiff: vips,
  svg: async () => (await import('./svg.js')).openSvg,
  ico: async () => (await import('./ico.js')).openIco,
  heic: async () => (await import('./magick.js')).magickDecoder('HEIC'),
  bmp: async () => (await import('./bmp.js')).openBmp,
  tga: async () => (await import('./magick.js')).magickDecoder('TGA'),
  pcx: async () => (await import('./magick.js')).magickDecoder('PCX'),
  netpbm: async () => (await import('./magick.js')).magickDecoder('PNM'),
  psd: async () => (await import('./magick.js')).magickDecoder('PSD'),
  jxl: async () => (await import('./magick.js')).magickDecoder('JXL'),
  mp4: video,
  mov: video,
  webm: video,
};

function shownDelays({ delaysMs, hasExactDelays }: DecodedFile): readonly number[] {
  return hasExactDelays ? delaysMs : delaysMs.map((delay) => (delay < SHORTEST_HONOURED_MS ? DEFAULT_DELAY_MS : delay));
}

async function* openInTurn({ open }: DecodedFile, frames: readonly number[]): AsyncGenerator<Source> {
  let source: Source | undefined;
  for (const [index, frame] of frames.entries()) {
    if (!source || frame !== frames[index - 1]) source = await open(frame);
    yield source;
  }
}

/** Reads a picture's headers. Whatever its decoder throws, now or later, reaches the caller as an HgrdError. */
export async function openPicture(
  bytes: Uint8Array,
  terms: { readonly maxPixels: number; readonly tolerant: boolean; readonly warnings?: Set<WarningCode> },
): Promise<PictureFile> {
  const format = sniffPicture(bytes);
  refuseOversize(bytes, terms.maxPixels);
  const decode = await DECODERS[format]();
  const warnings = new Warnings(terms.warnings);
  const refuse = (error: unknown): never => {
    throw unreadable(format, error);
  };
  const guarded = (source: Source): Source => ({ ...source, view: (request) => source.view(request).catch(refuse) });
  const file = await decode(completed({ ...terms, format, warnings, bytes: asBuffer(bytes) })).catch(refuse);
  return {
    delaysMs: shownDelays(file),
    isAnimation: file.isAnimation,
    open: (frame) => file.open(frame).then(guarded, refuse),
    async *play(frames) {
      try {
        for await (const source of file.play?.(frames) ?? openInTurn(file, frames)) yield guarded(source);
      } catch (error) {
        refuse(error);
      }
    },
    warnings: () => warnings.list(),
  };
}
