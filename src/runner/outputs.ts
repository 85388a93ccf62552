import { buffer } from 'node:stream/consumers';
import { type Artwork, chosenPart, frameOf, framesOf, type OutputFile } from '../apple2-files/artwork.js';
import { makeFile } from '../apple2-files/files.js';
import { fileStem } from '../apple2-files/names.js';
import { checkSuits } from '../contract/format-fit.js';
import type { AppleFormat, JobFormat } from '../contract/formats.js';
import { type AnimationFormat, drawAnimation, drawPreview } from './preview.js';

interface Encoder {
  readonly contentType: string;
  encode(part: Artwork): Promise<Uint8Array>;
}

async function firstPreview(part: Artwork): Promise<Uint8Array> {
  return part.preview ?? drawPreview(frameOf(part, 0).bytes, part.options);
}

function animated(format: AnimationFormat): Encoder['encode'] {
  return ({ bytes, delaysMs, options, sound }) =>
    drawAnimation(format, bytes, delaysMs, options, { sound: options.sound === false ? undefined : sound });
}

async function zipOfFrames(part: Artwork): Promise<Uint8Array> {
  const { writeZip } = await import('../codecs/zip/write.js');
  return buffer(
    writeZip(
      framesOf(part).map((frame) => makeFile('bin', frame)),
      part.createdAt,
    ),
  );
}

const ENCODERS: Record<Exclude<JobFormat, AppleFormat>, Encoder> = {
  png: { contentType: 'image/png', encode: firstPreview },
  gif: { contentType: 'image/gif', encode: animated('gif') },
  webp: { contentType: 'image/webp', encode: animated('webp') },
  mp4: { contentType: 'video/mp4', encode: animated('mp4') },
  zip: { contentType: 'application/zip', encode: zipOfFrames },
};

function isEncoded(format: JobFormat): format is keyof typeof ENCODERS {
  return Object.hasOwn(ENCODERS, format);
}

/** With `options.frame` set, an animation gives the file of that frame alone. */
export async function outputFile(format: JobFormat, artwork: Artwork): Promise<OutputFile> {
  if (!isEncoded(format)) return makeFile(format, artwork);
  checkSuits(format, artwork);
  const part = chosenPart(artwork);
  const { contentType, encode } = ENCODERS[format];
  return { bytes: await encode(part), fileName: `${fileStem(part.name)}.${format}`, contentType };
}
