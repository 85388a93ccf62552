import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makeDisk, makeDisks, planDisks } from '../../src/apple2-files/disks.js';
import { findProgram } from '../support/programs.js';
import { scratchFolder } from '../support/service.js';
import { animation, artworks, sprites } from './artworks.js';

const imageOf = (format, files) => Buffer.from(makeDisk(format, files, 'My Game.zip').bytes);

describe('disks', () => {
  it.each([
    ['po', 16, {}, 'hgr'],
    ['po', 8, {}, 'dhgr'],
    ['po800', 93, {}, 'hgr'],
    ['po800', 48, {}, 'dhgr'],
    ['do', 15, {}, 'hgr'],
    ['do', 16, { short: true }, 'hgr'],
    ['slideshow', 17, {}, 'hgr'],
    ['slideshow', 8, {}, 'dhgr'],
    ['slideshow', 68, {}, 'dlores'],
    ['po', 88, {}, 'lores'],
    ['do', 88, {}, 'lores'],
    ['do', 105, { short: true }, 'lores'],
  ] as const)('%s holds %i pictures with %j in %s, and says so', (format, count, options, mode) => {
    const files = artworks(count + 2, { ...options, mode });
    expect(imageOf(format, files.slice(2))).toHaveLength(format === 'po800' ? 819_200 : 143_360);
    expect(() => imageOf(format, files)).toThrow(
      new RegExp(`Only ${count} of these ${count + 2} pictures fit.*2 disks.*disks=${format}.*--disk ${format}`),
    );
  });

  it('are as many as are needed, each as it would be alone, with names and volumes that differ', () => {
    const files = artworks(20);
    const disks = makeDisks('po', files, 'The adventures of a very long name.zip');
    expect(disks.map(({ fileName }) => fileName)).toEqual(
      [1, 2].map((n) => `The adventures of a very long name-${n}.po`),
    );
    expect(disks.map(({ bytes }) => Buffer.from(bytes).toString('ascii', 1029, 1044))).toEqual([
      'THE.ADVENTURES1',
      'THE.ADVENTURES2',
    ]);
    expect(Buffer.from(disks[1].bytes).equals(makeDisk('po', files.slice(16), disks[1].fileName).bytes)).toBe(true);
    expect(makeDisks('po800', files, 'game').map(({ fileName }) => fileName)).toEqual(['game-800k.po']);
    expect(makeDisks('po', [], 'game')).toEqual([]);
  });

  it('are planned so that each is full, and every picture has its place', () => {
    expect(planDisks('slideshow', artworks(20))).toEqual([
      { count: 17, used: 1 },
      { count: 3, used: 3 / 17 },
    ]);
    const kinds = ['hgr', 'dhgr', 'lores', 'dlores'].map((mode) => artworks(1, { mode })[0]);
    const pictures = fc.array(fc.constantFrom(...kinds), { minLength: 1, maxLength: 120, size: 'max' });
    const property = fc.property(fc.constantFrom('po', 'po800', 'do', 'slideshow'), pictures, (format, all) => {
      const left = [...all];
      for (const { count, used } of planDisks(format, all)) {
        expect(used).toBeLessThanOrEqual(1);
        if (left.length > count) expect(() => makeDisk(format, left.slice(0, count + 1), 'x')).toThrow(/Only/);
        expect(makeDisks(format, left.splice(0, count), 'x')).toHaveLength(1);
      }
      expect(left).toHaveLength(0);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('hold an animation as a file for each frame, and no sprite', () => {
    const walk = animation(3);
    expect(readDos33(imageOf('do', [walk])).map(({ name, data }) => [name, data])).toEqual(
      walk.frames.map(({ bytes }, index) => [`WALK.000${index + 1}`, bytes.toString('hex')]),
    );
    expect(() => makeDisks('po800', [walk, sprites('ship', 1)], 'x')).toThrow(/"ship": po800 cannot hold mode=sprite/);
  });
});

/** Follows every link from the root directory, checks each against the one that leads back, and then the bitmap. */
function readProdos(image: Buffer) {
  const used = new Set([0, 1, 6]);
  const block = (number: number) => {
    if (used.has(number)) throw new Error(`block ${number} is used twice`);
    used.add(number);
    return image.subarray(number * 512, (number + 1) * 512);
  };
  const files = new Map();
  const readDirectory = (key: number, path: string) => {
    const entries = [];
    for (let [previous, at] = [0, key]; at; [previous, at] = [at, image.readUInt16LE(at * 512 + 2)]) {
      const bytes = block(at);
      expect(bytes.readUInt16LE(0)).toBe(previous);
      for (let slot = 0; slot < 13; slot++) entries.push({ at, slot, entry: bytes.subarray(4 + 39 * slot) });
    }
    const [{ entry: header }, ...listed] = entries.filter(({ entry }) => entry[0]);
    expect(header.readUInt16LE(0x21)).toBe(listed.length);
    for (const { at, slot, entry } of listed) {
      const name = path + entry.toString('ascii', 1, 1 + (entry[0] & 15));
      const [first, length, before] = [entry.readUInt16LE(0x11), entry.readUIntLE(0x15, 3), used.size];
      expect(entry.readUInt16LE(0x25)).toBe(key);
      if (entry[0] >> 4 === 0xd) {
        const { header: inner, blocks } = readDirectory(first, `${name}/`);
        expect([entry[0x10], entry.readUInt16LE(0x13), length]).toEqual([0x0f, blocks, 512 * blocks]);
        expect([inner[0] >> 4, inner[0x10], ...inner.subarray(0x23, 0x27)]).toEqual([0xe, 0x75, at, 0, slot + 1, 39]);
        continue;
      }
      const index = block(first);
      const parts = Array.from({ length: Math.ceil(length / 512) }, (_, n) => block(index[n] + 256 * index[256 + n]));
      expect(entry.readUInt16LE(0x13)).toBe(used.size - before);
      files.set(name, { address: entry.readUInt16LE(0x1f), data: Buffer.concat(parts, length) });
    }
    return { header, blocks: entries.length / 13 };
  };
  readDirectory(2, '');
  const blocks = Array.from({ length: image.length / 512 }, (_, number) => number);
  expect(blocks.filter((n) => Boolean(image[3072 + (n >> 3)] & (0x80 >> (n & 7))) === used.has(n))).toEqual([]);
  return files;
}

const pathOf = (index: number, count: number) =>
  `${count > 51 ? `PART.${1 + Math.floor(index / 51)}/` : ''}PIC${index}`;

describe('ProDOS', () => {
  it.skipIf(!findProgram('floptool')).each([
    ['po', 16, 'hgr'],
    ['po800', 53, 'hgr'],
    ['po800', 3, 'dhgr'],
  ] as const)('floptool reads every picture back from %s (%i in %s)', (format, count, mode) => {
    const [cwd, files] = [scratchFolder(), artworks(count, { mode })];
    writeFileSync(join(cwd, 'disk.po'), imageOf(format, files));
    for (const index of files.keys()) {
      execFileSync('floptool', ['hdread', 'prodos', 'disk.po', pathOf(index, count), `${index}.bin`], { cwd });
      expect(readFileSync(join(cwd, `${index}.bin`)).equals(files[index].bytes), `PIC${index}`).toBe(true);
    }
  });

  it.each([
    ['po', 16, 'hgr', 0x2000],
    ['po800', 51, 'hgr', 0x2000],
    ['po800', 52, 'hgr', 0x2000],
    ['po800', 93, 'hgr', 0x2000],
    ['po', 88, 'lores', 0x400],
  ] as const)('%s links %i %s files, in folders if the root is too small', (format, count, mode, address) => {
    const files = artworks(count, { mode });
    const found = readProdos(imageOf(format, files));
    expect([...found.keys()]).toEqual(files.map((_, index) => pathOf(index, count)));
    expect(
      [...found.values()].filter((file, n) => file.address !== address || !file.data.equals(files[n].bytes)),
    ).toEqual([]);
  });

  it('describes the volume, the file and the free blocks', () => {
    const image = imageOf('po', artworks(1, { page: 2, short: true }));
    const hex = (start: number, length: number) => image.toString('hex', start, start + length);
    const [header, file, date] = [1028, 1028 + 39, '64340605'];
    expect([hex(1024, 5), image.toString('ascii', header + 1, header + 8)]).toEqual(['00000300f7', 'MY.GAME']);
    expect(hex(header + 0x18, 15)).toBe(`${date}0000c3270d010006001801`);
    expect([hex(file, 1), hex(file + 0x10, 23)]).toEqual(['24', `0607001100f81f00${date}0000e30040${date}0200`]);
    expect(hex(6 * 512, 36)).toBe(`000000${'ff'.repeat(32)}00`);
  });
});

/** Follows the disk's own links from its table of contents, as DOS does. */
function readDos33(image: Buffer) {
  const used = new Set<string>();
  const sector = (track: number, number: number) => {
    expect(used.has(`${track},${number}`), 'a sector is used twice').toBe(false);
    used.add(`${track},${number}`);
    return image.subarray((track * 16 + number) * 256).subarray(0, 256);
  };
  const table = sector(17, 0);
  const files = [];
  for (let catalog = table; catalog[1]; ) {
    catalog = sector(catalog[1], catalog[2]);
    for (let at = 11; at < 256 && catalog[at]; at += 35) {
      const list = sector(catalog[at], catalog[at + 1]);
      const parts = [];
      for (let pair = 12; list[pair]; pair += 2) parts.push(sector(list[pair], list[pair + 1]));
      const content = Buffer.concat(parts);
      expect([catalog[at + 2], catalog.readUInt16LE(at + 33)]).toEqual([4, parts.length + 1]);
      const name = String.fromCharCode(...catalog.subarray(at + 3, at + 33).map((letter) => letter ^ 0x80)).trimEnd();
      files.push({
        name,
        address: content.readUInt16LE(0),
        data: content.subarray(4, 4 + content.readUInt16LE(2)).toString('hex'),
      });
    }
  }
  for (let place = 0; place < 35 * 16; place++) {
    const isFree = (table.readUInt16BE(0x38 + 4 * (place >> 4)) >> (place & 15)) & 1;
    expect(Boolean(isFree)).toBe(place >= 16 && !used.has(`${place >> 4},${place & 15}`));
  }
  return files;
}

describe('DOS 3.3', () => {
  it.each([
    [15, 'hgr'],
    [2, 'dhgr'],
  ] as const)('holds %i %s files, with a true map of free sectors', (count, mode) => {
    const files = artworks(count, { page: 2, mode });
    const expected = files.map(({ bytes }, index) => ({
      name: `PIC${index}`,
      address: 0x4000,
      data: bytes.toString('hex'),
    }));
    expect(readDos33(imageOf('do', files))).toEqual(expected);
  });
});
