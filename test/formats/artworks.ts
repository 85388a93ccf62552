import fc from 'fast-check';
import { fileSchema } from '../../src/contract/options/output.js';
import { MODES } from '../../src/core/modes/modes.js';
import { rowsToMemory } from '../../src/core/screen/memory.js';
import type { Artwork } from '../../src/formats/artwork.js';

export const optionsWith = (options = {}) => fileSchema.parse(options);

export function randomBytes(length: number, seed: number) {
  const words = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 97 });
  return Buffer.from(Array.from({ length }, (_, index) => (words[index % 97] * (index + 1)) % 65_521));
}

export function artwork(
  name: string,
  seed = 1,
  mode: 'hgr' | 'hgr-mixed' | 'dhgr' = 'hgr',
): Artwork & { bytes: Buffer } {
  const video = MODES[mode].video;
  const bytes = Buffer.from(rowsToMemory(randomBytes(40 * video.banks * video.rows, seed), video));
  return { name, mode, bytes, monochrome: false, createdAt: new Date('2026-03-04T05:06:00Z') };
}

export function entries(count: number, options = {}, mode: 'hgr' | 'dhgr' = 'hgr') {
  return Array.from({ length: count }, (_, index) => ({
    artwork: artwork(`pic${index}.png`, index, mode),
    options: optionsWith(options),
  }));
}
