import { linearToSrgb } from '../../core/srgb.js';
import { apngFrames } from '../headers/apng.js';
import { type Chunk, chunksOf } from '../headers/png.js';
import { patchPlayer } from './patch-player.js';
import { bitmapSource, type DecodedFile, type Reading, type Source, still, withPixels } from './source.js';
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
export async function openPng(reading: Reading): Promise<DecodedFile> {
  const metadata = await readMetadata(reading);
  const firstPicture = vipsSource(reading, metadata);
  const chunks = chunksOf(reading.bytes);
  const frames = apngFrames(chunks);
  if (frames.length === 0) return still(async () => withGamma(firstPicture, chunks));
  if (chunks.at(-1)?.type !== 'IEND') admitTruncation(reading);

  const { width, height } = metadata;
  if (frames.some((frame) => frame.left + frame.width > width || frame.top + frame.height > height)) {
    admitTruncation(reading);
  }
  const player = patchPlayer(reading, { width, height, patches: frames });
  const open = async (frame: number): Promise<Source> =>
    withGamma(bitmapSource(await player(frame), firstPicture.orientation), chunks);
  return { delaysMs: frames.map(({ delayMs }) => delayMs), isAnimation: true, open };
}
