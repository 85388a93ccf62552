import { linearToSrgb } from '../../core/srgb.js';
import { apngFrames } from '../headers/apng.js';
import { type Chunk, chunksOf } from '../headers/png.js';
import { playApng } from './apng.js';
import { frameFromRun } from './frame-runs.js';
import { type Bitmap, bitmapSource, type PictureFile, type Reading, type Source, still, withPixels } from './source.js';
import { admitTruncation } from './truncation.js';
import { readMetadata, vipsSource } from './vips.js';

/** Applies a gAMA chunk, as browsers do and libvips does not, unless it is near sRGB's or is overruled. */
function withGamma(source: Source, chunks: Chunk[]): Source {
  const stated = chunks.find(({ type, body }) => type === 'gAMA' && body.length === 4);
  if (!stated || chunks.some(({ type }) => ['sRGB', 'iCCP', 'cICP'].includes(type))) return source;
  const exponent = 100_000 / stated.body.readUInt32BE(0);
  if (Math.abs(exponent - 2.2) < 0.15 || exponent < 0.9 || exponent > 3) return source;
  const table = Uint8ClampedArray.from({ length: 256 }, (_, byte) => 255 * linearToSrgb((byte / 255) ** exponent));
  return withPixels(source, (bitmap) => ({
    ...bitmap,
    data: Uint8Array.prototype.map.call(bitmap.data, (byte, index) =>
      index % bitmap.channels === 3 ? byte : table[byte],
    ),
  }));
}

/** PNG and APNG. sharp sees only the first picture of an APNG, so its frames are unpacked here. */
export async function openPng(reading: Reading): Promise<PictureFile> {
  const metadata = await readMetadata(reading);
  const firstPicture = vipsSource(reading, metadata);
  const chunks = chunksOf(reading.bytes);
  const frames = apngFrames(chunks);
  if (frames.length === 0) return still(async () => withGamma(firstPicture, chunks));
  if (chunks.at(-1)?.type !== 'IEND') admitTruncation(reading);

  const apng = { width: metadata.width, height: metadata.height, chunks, frames };
  const decodeRun = (terms: Reading, first: number, count: number): Promise<Bitmap[]> =>
    playApng(terms, apng, first, count);
  const open = async (frame: number): Promise<Source> => {
    const kept = await frameFromRun(reading, { ...apng, count: frames.length, decodeRun }, frame);
    const [bitmap] = kept ? [kept] : await decodeRun(reading, frame, 1);
    return withGamma(bitmapSource(bitmap, firstPicture.orientation), chunks);
  };
  return { delaysMs: frames.map(({ delayMs }) => delayMs), isAnimation: true, open };
}
