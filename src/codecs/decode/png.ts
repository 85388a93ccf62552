import { deflateSync, inflateRawSync } from 'node:zlib';
import { type Bitmap, bitmapSource, type Source } from '../../edit/source.js';
import { pngSpace } from '../colour/png.js';
import { toSrgb } from '../colour/to-srgb.js';
import { checkPixels } from '../errors.js';
import { apngFrames } from '../headers/apng.js';
import { hasText } from '../headers/bytes.js';
import { bodyOf, chunksOf, writePng } from '../headers/png.js';
import { type DecodedFile, type Reading, still, withPixels } from './decoder.js';
import { patchPlayer } from './patch-player.js';
import { fromProfile } from './profiles.js';
import { admitTruncation } from './truncation.js';
import { readMetadata, vipsSource } from './vips.js';

/** PNG and APNG. sharp sees only the first picture of an APNG, so its frames are unpacked here. */
async function openStandard(reading: Reading): Promise<DecodedFile> {
  const metadata = await readMetadata(reading);
  const chunks = chunksOf(reading.bytes);
  const space = pngSpace(chunks);
  const firstPicture = vipsSource(reading, metadata, { space });
  // An RGB profile is applied to whole frames, so that their stored colours are at hand too.
  const profile = metadata.channels >= 3 ? metadata.icc : undefined;
  const frames = apngFrames(space || profile ? chunks.filter(({ type }) => type !== 'iCCP') : chunks);
  if (frames.length === 0) return still(async () => firstPicture);

  const { width, height } = metadata;
  const overhangs = frames.some((frame) => frame.left + frame.width > width || frame.top + frame.height > height);
  if (overhangs || chunks.at(-1)?.type !== 'IEND') admitTruncation(reading);
  const player = patchPlayer(reading, { width, height, patches: frames });
  const open = async (frame: number): Promise<Source> => {
    const bitmap = await player(frame);
    if (space) return bitmapSource(toSrgb(bitmap, space, { isFrame: true }), firstPicture.orientation);
    return bitmapSource(profile ? await fromProfile(bitmap, profile) : bitmap, firstPicture.orientation);
  };
  return { delaysMs: frames.map(({ delayMs }) => delayMs), isAnimation: true, open };
}

function fromApplePixels(bitmap: Bitmap): Bitmap {
  const { data, channels } = bitmap;
  for (let start = 0; start < data.length; start += channels) {
    const [blue, green, red] = data.subarray(start, start + 3);
    const gain = channels === 4 ? 255 / (data[start + 3] || 255) : 1;
    data.set(
      [red, green, blue].map((value) => Math.min(255, Math.round(gain * value))),
      start,
    );
  }
  return bitmap;
}

/** Xcode rewrites an iOS app's PNGs with no zlib wrapper, blue before red, and alpha multiplied in. */
async function openApple(reading: Reading): Promise<DecodedFile> {
  const chunks = chunksOf(reading.bytes);
  const header = bodyOf(chunks, 'IHDR', 13) ?? Buffer.alloc(0);
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  checkPixels({ width, height }, reading.maxPixels);
  const packed = Buffer.concat(chunks.filter(({ type }) => type === 'IDAT').map(({ body }) => body));
  // Each row has a filter byte, and interlacing makes nearly twice the rows.
  const rows = inflateRawSync(packed, { maxOutputLength: (4 * width + 2) * (height + 8) });
  const bytes = writePng([
    { type: 'IHDR', body: header },
    { type: 'IDAT', body: deflateSync(rows, { level: 0 }) },
  ]);
  const file = await openStandard({ ...reading, bytes });
  return still(async () => withPixels(await file.open(0), fromApplePixels));
}

export function openPng(reading: Reading): Promise<DecodedFile> {
  return hasText(reading.bytes, 'CgBI', 12) ? openApple(reading) : openStandard(reading);
}
