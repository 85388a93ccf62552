import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makeDisk } from '../../src/apple2-files/disks.js';
import { packBytes, unpackBytes } from '../../src/apple2-files/pack-bytes.js';
import { looksLikeScreen, readScreen } from '../../src/apple2-files/read-screen.js';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { openScreen } from '../../src/main/core.js';
import { bootAppleII } from './apple-ii.js';
import { artwork, bytesOf, fileOf, randomBytes } from './artworks.js';

function screen(mode: string, seed = 1) {
  const bytes = randomBytes(mode === 'shr' ? 32_768 : 38_400, seed).fill(seed, 1000, 1500);
  for (let at = 32_001; at < bytes.length; at += 2) bytes[at] &= 15;
  if (mode === 'shr') for (let y = 0; y < 256; y++) bytes[32_000 + y] = y < 200 ? y % 16 : 0;
  return { name: 'sky', bytes, options: resolveOptions({ mode }), createdAt: new Date(0) };
}

describe.each([
  ['shr', 0],
  ['shr3200', 2],
])('the files of %s', (mode, auxType) => {
  const picture = screen(mode);

  it('carry the ProDOS type of a picture', () => {
    expect(fileOf('bin', picture, { typeSuffix: true }).fileName).toBe(`sky#C1000${auxType}`);
    expect(fileOf('apf', picture, { typeSuffix: true }).fileName).toBe('sky#C00002');
    expect(bytesOf('applesingle', picture).includes(Buffer.of(0, 0xc3, 0, 0xc1, 0, 0, 0, auxType))).toBe(true);
    const disk = bytesOf('po', picture);
    const entry = disk.subarray(2 * 512 + 4 + 39);
    expect([entry[0x10], entry.readUInt16LE(0x1f), entry.readUIntLE(0x15, 3)]).toEqual([
      0xc1,
      auxType,
      picture.bytes.length,
    ]);
    expect(disk.includes(picture.bytes)).toBe(true);
  });

  it.each(['bin', 'applesingle', 'apf'])('are read back from %s', (format) => {
    const file = readScreen(bytesOf(format, picture));
    expect([file.mode, picture.bytes.equals(file.memory)]).toEqual([mode, true]);
  });

  it('list every byte in source, and rows 160 bytes apart', () => {
    const [data, rows] = bytesOf('c', picture, { rowTable: true }).toString().split('sky_rows');
    expect(picture.bytes.equals(Buffer.from(data.match(/0x\w\w/g).map(Number)))).toBe(true);
    expect(rows.match(/0x\w{4}/g).map(Number)).toEqual(Array.from({ length: 200 }, (_, y) => 0x2000 + 160 * y));
  });

  it.each(['dos', 'do', 'fot', 'wav'])('do not include %s, and the refusal says which do', (format) => {
    expect(() => fileOf(format, picture)).toThrow(/These can: bin, png, applesingle, apf, asm, c, po/);
  });

  it('are refused, and never misread, when an APF is cut short', () => {
    const file = bytesOf('apf', picture);
    for (const length of [10, 600, 20_000, file.length - 1]) {
      expect(() => readScreen(file.subarray(0, length))).toThrow(/APF picture that is damaged/);
      expect(looksLikeScreen(file.subarray(0, length))).toBe(true);
    }
  });
});

describe('Super Hi-Res from other programs', () => {
  it('is read from PackBytes', () => {
    const { bytes } = screen('shr');
    expect(bytes.equals(readScreen(Uint8Array.from(packBytes(bytes))).memory)).toBe(true);
  });

  it('is drawn with 640-mode and fill-mode rows', () => {
    const file = Buffer.alloc(32_768);
    for (let entry = 0; entry < 16; entry++) file.writeUInt16LE(entry << 8, 0x7e20 + 2 * entry);
    file.set([0x81, 0x21, 0x01], 0x7d00);
    [file[0], file[160], file[320]] = [0b00_01_10_11, 0x70, 0x70];
    const shown = openScreen(file);
    const reds = (y: number) => [0, 1, 2, 3].map((x) => shown.colourAt(x, y)[0] / 17);
    expect([0, 1, 2].map(reds)).toEqual([
      [8, 13, 2, 7],
      [7, 7, 7, 7],
      [7, 7, 0, 0],
    ]);
  });

  it("is drawn from a Brooks file's palettes, which run backwards", () => {
    const file = Buffer.alloc(38_400);
    file[160 * 199 + 159] = 0x01;
    file.writeUInt16LE(0x123, 38_400 - 4);
    expect(openScreen(file).colourAt(639, 199)).toEqual([17, 34, 51]);
  });

  it('is refused when an APF is larger than the screen', () => {
    const file = bytesOf('apf', screen('shr'));
    file.writeUInt16LE(396, 9 + 6 + 512);
    expect(() => readScreen(file)).toThrow('APF picture of 320×396');
  });
});

describe('PackBytes', () => {
  it('uses each kind of run', () => {
    const bytes = Buffer.from(`abcccdddddddd${'wxyz'.repeat(3)}`);
    expect(Buffer.from(packBytes(bytes)).toString('latin1')).toBe('\x01ab\x42c\xc1d\x82wxyz');
  });

  it('unpacks to what was packed', () => {
    const run = fc
      .tuple(fc.array(fc.nat(3), { maxLength: 5 }), fc.nat(300))
      .map(([unit, times]) => Array(times).fill(unit).flat());
    const part = fc.oneof(run, fc.array(fc.nat(255), { maxLength: 200, size: 'max' }));
    fc.assert(
      fc.property(fc.array(part, { maxLength: 5 }), (parts) => {
        const bytes = Buffer.from(parts.flat());
        expect(bytes.equals(unpackBytes(Uint8Array.from(packBytes(bytes)), bytes.length))).toBe(true);
      }),
      { seed: 1 },
    );
  });
});

describe('a slideshow with Super Hi-Res', () => {
  const slides = [
    screen('shr', 1),
    screen('shr', 2),
    artwork('hgr', 3, { page: 2 }),
    artwork('dhgr', 4, { mode: 'dhgr' }),
  ];
  const boot = (model) => bootAppleII(makeDisk('slideshow', slides, 'show').bytes, 6, model);

  it('shows it on a IIGS, and switches it off for the other modes', () => {
    const machine = boot('IIGS');
    for (const { bytes, name } of [...slides, slides[0]]) {
      expect(machine.run()).toBe(true);
      const shown =
        name === 'sky' ? machine.iigs.bankE1.subarray(0x2000, 0xa000) : machine.ram.subarray(0x2000, 0x4000);
      expect([machine.iigs.newVideo, shown.equals(bytes.subarray(-shown.length))]).toEqual([
        name === 'sky' ? 0xc1 : 0x01,
        true,
      ]);
      machine.press();
    }
  });

  it.each(['II Plus', '128K IIe'])('says that a %s cannot, and goes on', (model) => {
    const machine = boot(model);
    for (const { bytes, name } of [...slides, slides[0]]) {
      expect(machine.run()).toBe(true);
      if (name === 'hgr') expect(machine.ram.subarray(0x2000, 0x4000).equals(bytes)).toBe(true);
      if (name === 'sky') {
        expect(machine.ram.toString('ascii', 0x400, 0x428).trim()).toBe('THIS PICTURE NEEDS AN APPLE IIGS');
        expect(machine.video).toMatchObject({ graphics: false, page: 1, columns: 40 });
      }
      machine.press();
    }
  });

  it('does not take 3,200 colours', () => {
    expect(() => fileOf('slideshow', screen('shr3200'))).toThrow(/slideshow holds only .*shr\./);
  });
});
