import type { Size } from '../geometry.js';
import { boxesOf } from './boxes.js';

const SIDE_BITS = [9, 13, 18, 30];
const RATIOS = [1, 12 / 10, 4 / 3, 3 / 2, 16 / 9, 5 / 4, 2];

function codestreamOf(bytes: Buffer): Buffer {
  if (bytes[0] === 0xff) return bytes;
  const box = boxesOf(bytes).find(({ type }) => type === 'jxlc' || type === 'jxlp');
  return box?.body.subarray(box.type === 'jxlp' ? 4 : 0) ?? Buffer.alloc(0);
}

export function jxlSize(bytes: Buffer): Size {
  const stream = codestreamOf(bytes);
  let position = 16;
  const readBits = (count: number): number => {
    let value = 0;
    for (let bit = 0; bit < count; bit++, position++) {
      value |= ((stream.readUInt8(position >> 3) >> (position & 7)) & 1) << bit;
    }
    return value;
  };
  const isSmall = readBits(1) === 1;
  const readSide = (): number => (isSmall ? (readBits(5) + 1) * 8 : readBits(SIDE_BITS[readBits(2)]) + 1);
  const height = readSide();
  const ratio = readBits(3);
  return { width: ratio === 0 ? readSide() : Math.floor(height * RATIOS[ratio - 1]), height };
}
