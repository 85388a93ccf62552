import { hasText, unlessCutShort } from '../headers/bytes.js';
import type { DecodedFile, Reading } from './decoder.js';
import { openWithMagick } from './magick.js';

const HEADER_BYTES = 26;
const RESOURCES = { version: 0x421, channelInks: 0x435 } as const;
const INKED_MODES: Partial<Record<number, string>> = { 7: 'the inks of a multichannel picture', 8: 'duotone inks' };
const CHANNEL_INK_BYTES = 13;
const SPOT = 2;

function resourceOf(bytes: Buffer, wanted: number): Buffer | undefined {
  let offset = HEADER_BYTES + 4 + bytes.readUInt32BE(HEADER_BYTES) + 4;
  const end = offset + bytes.readUInt32BE(offset - 4);
  while (offset < end) {
    // A signature, a number, and a name that is padded to an even length, as the body is.
    const body = offset + 6 + ((bytes.readUInt8(offset + 6) + 2) & ~1) + 4;
    const length = bytes.readUInt32BE(body - 4);
    if (hasText(bytes, '8BIM', offset) && bytes.readUInt16BE(offset + 4) === wanted)
      return bytes.subarray(body, body + length);
    offset = body + length + (length & 1);
  }
  return undefined;
}

/** The flattened picture. Where Photoshop has saved none, ImageMagick lays the pixel layers over one another. */
export async function openPsd(reading: Reading): Promise<DecodedFile> {
  const { bytes, warnings } = reading;
  const [version, inks] = Object.values(RESOURCES).map((id) => unlessCutShort(() => resourceOf(bytes, id)));
  if (version?.[4] === 0) warnings.add('no-composite');
  const inkedMode = INKED_MODES[bytes[25]];
  if (inkedMode) warnings.addUndrawn(inkedMode);
  const isSpot = (kind: number, at: number): boolean =>
    at % CHANNEL_INK_BYTES === CHANNEL_INK_BYTES - 1 && kind === SPOT;
  if (!inkedMode && inks?.subarray(4).some(isSpot)) warnings.addUndrawn('spot colours');
  return openWithMagick(reading, 'PSD');
}
