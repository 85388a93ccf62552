import type { Warning } from '../../basics/warning.js';
import type { Source } from '../../edit/source.js';
import type { Clip } from '../../pipeline/clip.js';
import { unreadable } from '../errors.js';
import type { PictureFormat } from '../format.js';
import { asBuffer } from '../headers/bytes.js';
import { headerSize, refuseOversize } from '../headers/size.js';
import { sniffPicture } from '../sniff.js';
import { Warnings } from '../warnings.js';
import type { DecodedFile, Decoder } from './decoder.js';
import { completed } from './truncation.js';

/** Browsers show a frame of 10 ms or less for 100 ms, and animations are drawn to look right in them. */
const SHORTEST_HONOURED_MS = 11;
const DEFAULT_DELAY_MS = 100;

export interface PictureFile extends Clip {
  /** What has been found amiss so far. Some of it shows only when a frame is viewed. */
  warnings(): Warning[];
}

const vips = async (): Promise<Decoder> => (await import('./vips.js')).openWithVips;
const heif = async (): Promise<Decoder> => (await import('./heif.js')).openHeif;
const video = async (): Promise<Decoder> => (await import('./video/open.js')).openVideo;

/** Each is loaded when a file first needs it, so that converting one JPEG starts quickly. */
const DECODERS: Record<PictureFormat, () => Promise<Decoder>> = {
  jpeg: vips,
  png: async () => (await import('./png.js')).openPng,
  gif: vips,
  webp: vips,
  avif: heif,
  heic: heif,
  tiff: async () => (await import('./tiff.js')).openTiff,
  svg: () =>
    import('./svg/open.js').then(
      ({ openSvg }) =>
        (reading) =>
          openSvg(reading, openPicture),
    ),
  ico: async () => (await import('./ico.js')).openIco,
  bmp: async () => (await import('./bmp.js')).openBmp,
  tga: async () => (await import('./tga.js')).openTga,
  pcx: async () => (await import('./pcx.js')).openPcx,
  netpbm: () =>
    import('./magick.js').then(
      ({ openWithMagick }) =>
        (reading) =>
          openWithMagick(reading, 'PNM'),
    ),
  psd: async () => (await import('./psd.js')).openPsd,
  jxl: async () => (await import('./jxl.js')).openJxl,
  aseprite: async () => (await import('./aseprite/open.js')).openAseprite,
  mp4: video,
  mov: video,
  webm: video,
  avi: video,
  mpegts: video,
  mpg: video,
  flv: video,
  wmv: video,
  ogg: video,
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
  terms: { readonly maxPixels: number; readonly tolerant: boolean },
): Promise<PictureFile> {
  const format = sniffPicture(bytes);
  refuseOversize(bytes, terms.maxPixels);
  const decode = await DECODERS[format]();
  const warnings = new Warnings();
  const refuse = (error: unknown): never => {
    throw unreadable(format, error);
  };
  const guarded = (source: Source): Source => ({ ...source, view: (request) => source.view(request).catch(refuse) });
  const file = await decode(completed({ ...terms, format, warnings, bytes: asBuffer(bytes) })).catch(refuse);
  return {
    delaysMs: shownDelays(file),
    isAnimation: file.isAnimation,
    frameSize: file.frameSize ?? headerSize(asBuffer(bytes), format),
    tags: file.tags,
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
