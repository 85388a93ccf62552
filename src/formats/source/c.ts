import type { FileOptions } from '../../contract/options/output.js';
import type { Artwork } from '../artwork.js';
import { appleName } from '../names.js';
import { listingOf } from './listing.js';

const MAX_PREFIX_LENGTH = 32;

/** One array, in C89 so that cc65 takes it. */
export function cSource(artwork: Artwork, options: FileOptions): string[] {
  const prefix = appleName(artwork.name, MAX_PREFIX_LENGTH, '_');
  const { remark, address, constants, blocks } = listingOf(artwork, options);
  const definitions = Object.entries({ ...constants, ...(address && { ADDRESS: address }) });
  return [
    `/* ${remark} */`,
    ...definitions.map(([name, value]) => `#define ${prefix}_${name} ${value}`),
    '',
    `const unsigned char ${prefix.toLowerCase()}_data[] = {`,
    ...blocks.flatMap(({ label, lines }) => [
      `  /* ${label} */`,
      ...lines.map((digits) => `  0x${digits.join(', 0x')},`),
    ]),
    '};',
  ];
}
