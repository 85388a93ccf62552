import { boxesOf } from './boxes.js';
import { hasText } from './bytes.js';
import { exifOrientationCode } from './tiff.js';

const P3_PRIMARIES = 12;

function bodiesOf(bytes: Buffer, type: string): Buffer[] {
  return boxesOf(bytes)
    .filter((box) => box.type === type)
    .map(({ body }) => body);
}

/** The bodies of a HEIC or AVIF file's image properties of one type. */
export function heifProperties(bytes: Buffer, type: string): Buffer[] {
  const [meta = Buffer.alloc(0)] = bodiesOf(bytes, 'meta');
  return bodiesOf(meta.subarray(4), 'iprp')
    .flatMap((properties) => bodiesOf(properties, 'ipco'))
    .flatMap((container) => bodiesOf(container, type));
}

/** Whether the colours are declared as Display P3 by number, with no ICC profile. */
export function declaresP3(bytes: Buffer): boolean {
  const colours = heifProperties(bytes, 'colr');
  return colours.length > 0 && colours.every((body) => hasText(body, 'nclx') && body[5] === P3_PRIMARIES);
}

/** Decoders apply the container's own turns, which EXIF then merely repeats. Some encoders write only the EXIF. */
export function heifOrientationCode(bytes: Buffer, exif: Uint8Array | undefined): number | undefined {
  const hasOwnTurn = ['irot', 'imir'].some((type) => heifProperties(bytes, type).length > 0);
  return hasOwnTurn || !exif ? undefined : exifOrientationCode(exif);
}
