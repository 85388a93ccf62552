import fc from 'fast-check';
import { MODES } from '../../src/apple2/modes/modes.js';
import { rowsToMemory } from '../../src/apple2/screen/memory.js';
import { makeFile } from '../../src/apple2-files/files.js';
import { conversionSchema } from '../../src/contract/options/conversion.js';
import { spriteShapeOf } from '../../src/contract/options/sprite.js';
import { spriteLayout } from '../../src/dither/sprite/layout.js';

const createdAt = new Date('2026-03-04T05:06:00Z');

export function randomBytes(length: number, seed: number) {
  const words = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 97 });
  const bytes = Buffer.alloc(length);
  for (let index = 0; index < length; index++) bytes[index] = (words[index % 97] * (index + 1)) % 65_521;
  return bytes;
}

export function artwork(name: string, seed = 1, given = {}) {
  const options = conversionSchema.parse(given);
  const { video } = MODES[options.mode];
  const bytes = Buffer.from(rowsToMemory(randomBytes(40 * video.banks * video.rows, seed), video));
  return { name, bytes, options, createdAt };
}

export function artworks(count: number, options = {}) {
  return Array.from({ length: count }, (_, index) => artwork(`pic${index}.png`, index, options));
}

export function animation(count: number, options = {}) {
  const frames = artworks(count, options);
  const bytes = Buffer.concat(frames.map((frame) => frame.bytes));
  const { frame: _, ...whole } = frames[0].options;
  return { name: 'walk.gif', bytes, options: whole, createdAt, delaysMs: frames.map(() => 100), frames };
}

export function sprites(name: string, cells: number, given = {}) {
  const options = conversionSchema.parse({ mode: 'sprite', width: 14, height: 5, ...given });
  return { name, bytes: randomBytes(cells * spriteLayout(spriteShapeOf(options)).cellBytes, 3), options, createdAt };
}

export const fileOf = (format, subject, choices = {}) =>
  makeFile(format, { ...subject, options: { ...subject.options, ...choices } });

export const bytesOf = (format, subject, choices = {}) => Buffer.from(fileOf(format, subject, choices).bytes);
