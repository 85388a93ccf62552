import type { Artwork } from '../artwork.js';
import { appleName, hexDigits } from '../names.js';
import { listingOf } from './listing.js';

const MAX_PREFIX_LENGTH = 32;
const ADDRESSES_PER_LINE = 8;
const POINTER_ARRAYS = { DATA: 'pictures', MASK: 'masks' };

function array(declaration: string, lines: string[]): string[] {
  return ['', `${declaration} = {`, ...lines.map((line) => `  ${line}`), '};'];
}

function addressLines(addresses: readonly number[]): string[] {
  const items = addresses.map((address) => `0x${hexDigits(address, 4)},`);
  return Array.from({ length: items.length / ADDRESSES_PER_LINE }, () => items.splice(0, ADDRESSES_PER_LINE).join(' '));
}

/** In C89, so that cc65 takes it. */
export function cSource(artwork: Artwork): string[] {
  const prefix = appleName(artwork.name, MAX_PREFIX_LENGTH, '_');
  const stem = prefix.toLowerCase();
  const { remarks, address, constants, blocks, pointers = [], rows } = listingOf(artwork);
  const definitions = Object.entries({ ...constants, ...(address && { ADDRESS: address }) });
  return [
    ...remarks.map((remark) => `/* ${remark} */`),
    ...definitions.map(([name, value]) => `#define ${prefix}_${name} ${value}`),
    ...array(
      `const unsigned char ${stem}_data[]`,
      blocks.flatMap(({ label, remark, lines }) => [
        `/* ${remark ?? label} */`,
        ...lines.map((digits) => `0x${digits.join(', 0x')},`),
      ]),
    ),
    ...pointers.flatMap(({ label, offsets }) =>
      array(
        `const unsigned char *const ${stem}_${POINTER_ARRAYS[label]}[${prefix}_CELLS][${prefix}_SHIFTS]`,
        offsets.map((cell) => `{ ${cell.map((offset) => `${stem}_data + ${offset}`).join(', ')} },`),
      ),
    ),
    ...(rows ? array(`const unsigned short ${stem}_rows[${rows.length}]`, addressLines(rows)) : []),
  ];
}
