import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { makeDisk } from '../../src/formats/disks.js';
import { findProgram } from '../support/programs.js';
import { scratchFolder } from '../support/service.js';
import { entries } from './artworks.js';

const imageOf = (format, files) => Buffer.from(makeDisk(format, files, 'My Game.zip').bytes);

describe('disks', () => {
  it.each([
    ['po', 16, {}, 'hgr'],
    ['po', 8, {}, 'dhgr'],
    ['po800', 51, {}, 'hgr'],
    ['po800', 48, {}, 'dhgr'],
    ['do', 15, {}, 'hgr'],
    ['do', 16, { short: true }, 'hgr'],
    ['slideshow', 17, {}, 'hgr'],
  ] as const)('%s holds %i pictures with %j in %s, and says so', (format, count, options, mode) => {
    expect(imageOf(format, entries(count, options, mode))).toHaveLength(format === 'po800' ? 819_200 : 143_360);
    expect(() => imageOf(format, entries(count + 2, options, mode))).toThrow(
      `Only ${count} of these ${count + 2} pictures fit`,
    );
  });
});

describe('ProDOS', () => {
  it.skipIf(!findProgram('floptool')).each([
    ['po', 16, 'hgr'],
    ['po800', 51, 'hgr'],
    ['po800', 3, 'dhgr'],
  ] as const)('floptool reads every picture back from %s (%i in %s)', (format, count, mode) => {
    const [cwd, files] = [scratchFolder(), entries(count, {}, mode)];
    writeFileSync(join(cwd, 'disk.po'), imageOf(format, files));
    for (const [index, { artwork }] of files.entries()) {
      execFileSync('floptool', ['hdread', 'prodos', 'disk.po', `PIC${index}`, `${index}.bin`], { cwd });
      expect(readFileSync(join(cwd, `${index}.bin`)).equals(artwork.bytes), `PIC${index}`).toBe(true);
    }
  });

  it('describes the volume, the file and the free blocks', () => {
    const image = imageOf('po', entries(1, { page: 2, short: true }));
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
    const files = entries(count, { page: 2 }, mode);
    const expected = files.map(({ artwork }, index) => ({
      name: `PIC${index}`,
      address: 0x4000,
      data: artwork.bytes.toString('hex'),
    }));
    expect(readDos33(imageOf('do', files))).toEqual(expected);
  });
});
