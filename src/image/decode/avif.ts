import { exifOrientation } from '../framing/orientation.js';
import { boxesOf } from '../headers/boxes.js';
import { declaresP3, heifOrientationCode } from '../headers/heif.js';
import { magickDecoder } from './magick.js';
import { builtInProfile, fromProfile } from './profiles.js';
import { type DecodedFile, type Reading, type Source, withPixels } from './source.js';
import { openWithVips, readMetadata } from './vips.js';

/** sharp reads AVIF's pixels, but not its animations, its numbered colour spaces or its EXIF orientation. */
export async function openAvif(reading: Reading): Promise<DecodedFile> {
  const { bytes } = reading;
  if (boxesOf(bytes).some(({ type }) => type === 'moov')) return magickDecoder('AVIF')(reading);
  const file = await openWithVips(reading);
  const open = async (frame: number): Promise<Source> => {
    const { exif } = await readMetadata(reading, frame || undefined);
    const source = { ...(await file.open(frame)), orientation: exifOrientation(heifOrientationCode(bytes, exif)) };
    if (!declaresP3(bytes)) return source;
    return withPixels(source, async (bitmap) => fromProfile(bitmap, await builtInProfile('p3')));
  };
  return { ...file, open };
}
