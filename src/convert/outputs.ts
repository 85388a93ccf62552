import { buffer } from 'node:stream/consumers';
import type { AppleFormat, JobFormat } from '../contract/formats.js';
import { type Artwork, chosenPart, frameOf, framesOf, type OutputFile } from '../formats/artwork.js';
import { makeFile } from '../formats/files.js';
import { fileStem } from '../formats/names.js';
import { checkSuits } from '../formats/suits.js';
import { type AnimationFormat, drawAnimation, drawPreview } from './preview.js';

export { makeDisk as outputDisk, makeDisks as outputDisks } from '../formats/disks.js';
export { canHold, refuseUnfitFormat } from '../formats/suits.js';

export interface Finished extends Artwork {
  /** The preview under `options`, if it has been drawn already. An animation's is of its first frame. */
  readonly preview?: Uint8Array;
}

interface Encoder {
  readonly contentType: string;
  encode(part: Finished): Promise<Uint8Array>;
}

async function firstPreview(part: Finished): Promise<Uint8Array> {
  return part.preview ?? drawPreview(frameOf(part, 0).bytes, part.options);
}

function animated(format: AnimationFormat): Encoder['encode'] {
  return ({ bytes, delaysMs, options }) => drawAnimation(format, bytes, delaysMs, options);
}

async function zipOfFrames(part: Finished): Promise<Uint8Array> {
  const { ZipFile } = await import('yazl');
  const zip = new ZipFile();
  for (const frame of framesOf(part)) {
    const { bytes, fileName } = makeFile('bin', frame);
    zip.addBuffer(Buffer.from(bytes), fileName, { mtime: part.createdAt, compress: false });
  }
  zip.end();
  return buffer(zip.outputStream);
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
export async function outputFile(format: JobFormat, finished: Finished): Promise<OutputFile> {
  if (!isEncoded(format)) return makeFile(format, finished);
  checkSuits(format, finished);
  const part = chosenPart(finished);
  const { contentType, encode } = ENCODERS[format];
  return { bytes: await encode(part), fileName: `${fileStem(part.name)}.${format}`, contentType };
}
