import type { Size } from '../../basics/geometry.js';
import { boxesOf } from './boxes.js';

/** A number in one of four forms, chosen by two bits: a base, or a base and how many more bits to add to it. */
type Forms = readonly (number | readonly [base: number, bits: number])[];

interface Bits {
  read(count: number): number;
  choose(...forms: Forms): number;
}

interface JxlColour {
  /** Lossy coding with an ICC profile, which a decoder with no colour management gives as linear sRGB instead. */
  readonly comesAsLinear: boolean;
  readonly hasBlackInk: boolean;
}

const RATIOS = [1, 12 / 10, 4 / 3, 3 / 2, 16 / 9, 5 / 4, 2];
const SIGNATURE_BITS = 16;
const CHANNELS = { alpha: 0, spot: 2, black: 4, mosaic: 5 } as const;

/** The picture itself, without the container that some files have around it. */
export function jxlCodestream(bytes: Buffer): Buffer {
  if (bytes[0] === 0xff) return bytes;
  const boxes = boxesOf(bytes).filter(({ type }) => type === 'jxlc' || type === 'jxlp');
  const parts = boxes.map(({ type, body }) => body.subarray(type === 'jxlp' ? 4 : 0));
  return parts.length === 1 ? parts[0] : Buffer.concat(parts);
}

function bitsOf(stream: Buffer): Bits {
  let position = SIGNATURE_BITS;
  const read = (count: number): number => {
    let value = 0;
    for (let bit = 0; bit < count; bit++, position++) {
      if ((stream.readUInt8(position >> 3) >> (position & 7)) & 1) value += 2 ** bit;
    }
    return value;
  };
  const choose = (...forms: Forms): number => {
    const form = forms[read(2)];
    return typeof form === 'number' ? form : form[0] + read(form[1]);
  };
  return { read, choose };
}

function readSize({ read, choose }: Bits): Size {
  const isSmall = read(1);
  const readSide = (): number => (isSmall ? (read(5) + 1) * 8 : choose([1, 9], [1, 13], [1, 18], [1, 30]));
  const height = readSide();
  const ratio = read(3);
  return { width: ratio === 0 ? readSide() : Math.floor(height * RATIOS[ratio - 1]), height };
}

/** Orientation, intrinsic size, preview size and the animation's clock. */
function skipExtraFields(bits: Bits): void {
  const { read, choose } = bits;
  read(3);
  if (read(1)) readSize(bits);
  if (read(1)) {
    const side: Forms = read(1)
      ? [16, 32, [1, 5], [33, 9]]
      : [
          [1, 6],
          [65, 8],
          [321, 10],
          [1345, 12],
        ];
    choose(...side);
    if (read(3) === 0) choose(...side);
  }
  if (read(1)) {
    choose(100, 1001, [1, 10], [1, 30]);
    choose(1, 1001, [1, 8], [1, 10]);
    choose(0, [0, 3], [0, 16], [0, 32]);
    read(1);
  }
}

function skipDepth({ read, choose }: Bits): void {
  const isFloat = read(1);
  choose(8, 10, 12, [1, 6]);
  if (isFloat) read(4);
}

/** Gives its type. */
function readExtraChannel(bits: Bits): number {
  const { read, choose } = bits;
  if (read(1)) return CHANNELS.alpha;
  const type = choose(0, 1, [2, 4], [18, 6]);
  skipDepth(bits);
  choose(0, 3, 4, [1, 3]);
  read(8 * choose(0, [0, 4], [16, 5], [48, 10]));
  if (type === CHANNELS.spot) read(64);
  if (type === CHANNELS.mosaic) choose(1, [0, 2], [3, 4], [19, 8]);
  if (type === CHANNELS.alpha) read(1);
  return type;
}

export function jxlSize(bytes: Buffer): Size {
  return readSize(bitsOf(jxlCodestream(bytes)));
}

/** What ImageMagick does not tell of the pixels that it gives. The fields are those of ISO 18181-1's ImageMetadata. */
export function jxlColour(codestream: Buffer): JxlColour {
  const bits = bitsOf(codestream);
  const { read, choose } = bits;
  readSize(bits);
  if (read(1)) return { comesAsLinear: false, hasBlackInk: false };
  if (read(1)) skipExtraFields(bits);
  skipDepth(bits);
  read(1);
  const channels = Array.from({ length: choose(0, 1, [2, 4], [1, 12]) }, () => readExtraChannel(bits));
  const isXyb = read(1) === 1;
  const hasProfile = read(1) === 0 && read(1) === 1;
  return { comesAsLinear: isXyb && hasProfile, hasBlackInk: channels.includes(CHANNELS.black) };
}
