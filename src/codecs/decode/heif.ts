import { combined, exifOrientation, type Orientation } from '../../edit/framing/orientation.js';
import type { Source } from '../../edit/source.js';
import { numberedSpace } from '../colour/space.js';
import { boxesOf } from '../headers/boxes.js';
import { heifColourNumbers, heifItems, turnsOf } from '../headers/heif.js';
import { exifOrientationCode } from '../headers/tiff.js';
import type { DecodedFile, Reading } from './decoder.js';
import { openWithMagick } from './magick.js';
import { openWithVips, readMetadata } from './vips.js';

/** EXIF's codes for irot's anticlockwise quarter turns, and for imir's two axes. */
const EXIF_OF_TURN: Record<string, number[]> = { irot: [1, 8, 3, 6], imir: [4, 2] };

/**
 * Older encoders turn the picture but not its alpha plane, and libheif then stretches one over the other. For such a
 * file this unties the turns, and returns what they amounted to.
 */
function untieTurns(bytes: Buffer): Orientation | undefined {
  const { main, alphas } = heifItems(bytes);
  const turns = turnsOf(main);
  if (turns.length === 0 || alphas.length === 0 || alphas.some((alpha) => turnsOf(alpha).length > 0)) return undefined;
  for (const { link } of turns) link.fill(0);
  return turns
    .map(({ type, body }) => exifOrientation(EXIF_OF_TURN[type][body[0] % EXIF_OF_TURN[type].length]))
    .reduce((first, second) => combined(first, second));
}

/** HEIC and AVIF. Neither library applies their numbered colour spaces, or an orientation that only EXIF states. */
export async function openHeif(given: Reading): Promise<DecodedFile> {
  const bytes = Buffer.from(given.bytes);
  const reading = { ...given, bytes };
  const isSequence = boxesOf(bytes).some(({ type }) => type === 'moov');
  const untied = isSequence ? undefined : untieTurns(bytes);
  const hasOwnTurn = turnsOf(heifItems(bytes).main).length > 0;
  // Decoders apply the container's own turns, which EXIF then merely repeats.
  const orientationOf = (exif: Uint8Array | undefined): Orientation =>
    untied ?? exifOrientation(hasOwnTurn || !exif ? undefined : exifOrientationCode(exif));
  const numbers = heifColourNumbers(bytes);
  const space = numbers && numberedSpace(...numbers);

  // sharp reads only still AVIF.
  if (reading.format === 'heic' || isSequence) {
    const file = await openWithMagick(reading, reading.format === 'heic' ? 'HEIC' : 'AVIF', {
      frames: isSequence ? 'animation' : 'pages',
      space,
      orientationOf: (image) => orientationOf(image.getProfile('exif')?.data),
    });
    // libheif gives each frame of a sequence the delay of the next, and the last frame that of the first.
    return { ...file, delaysMs: file.delaysMs.map((_, frame, delays) => delays.at(frame - 1) ?? 0) };
  }
  const file = await openWithVips(reading, space);
  const open = async (frame: number): Promise<Source> => {
    const { exif } = await readMetadata(reading, frame || undefined);
    return { ...(await file.open(frame)), orientation: orientationOf(exif) };
  };
  return { ...file, open };
}
