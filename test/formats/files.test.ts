import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { JOB_FORMAT_NAMES } from '../../src/contract/formats.js';
import { HgrdError } from '../../src/contract/problems.js';
import { MODES } from '../../src/core/modes/modes.js';
import { memoryToRows } from '../../src/core/screen/memory.js';
import type { Artwork } from '../../src/formats/artwork.js';
import { makeFile } from '../../src/formats/files.js';
import { appleName, asciiName, diskNames, fileStem } from '../../src/formats/names.js';
import { readScreen } from '../../src/formats/read-screen.js';
import { findProgram } from '../support/programs.js';
import { scratchFolder } from '../support/service.js';
import { artwork, optionsWith, randomBytes } from './artworks.js';

const title = artwork('art/Title Screen.png');
const double = artwork('*/ 1st "; lda\n.png', 2, 'dhgr');
const sprite: Artwork = {
  ...title,
  name: 'x',
  mode: 'sprite',
  bytes: randomBytes(7 * 2 * 3 * 5, 3),
  sprite: { width: 14, height: 5, column: 'odd', preshift: true },
};
const bytesOf = (format, subject: Artwork = title, options = {}) =>
  Buffer.from(makeFile(format, subject, optionsWith(options)).bytes);

describe('files', () => {
  it('have names that differ, and carry the ProDOS type when asked', () => {
    const namesWith = (options = {}) =>
      JOB_FORMAT_NAMES.flatMap((format) =>
        format === 'png' ? [] : makeFile(format, title, optionsWith(options)).fileName,
      );
    expect(new Set(namesWith()).size).toBe(JOB_FORMAT_NAMES.length - 1);
    expect(namesWith({ typeSuffix: true, page: 2 }).filter((name) => name.includes('#'))).toEqual(
      ['064000', '082000', '088066'].map((type) => `Title Screen#${type}`),
    );
  });

  it('wrap the screen as DOS and AppleSingle lay down', () => {
    expect(bytesOf('dos', title, { short: true })).toEqual(
      Buffer.concat([Buffer.from('0020f81f', 'hex'), title.bytes.subarray(0, 8184)]),
    );
    const header = [
      '00051600 00020000',
      '00'.repeat(16),
      '0003',
      '00000003 0000003e 0000000c',
      '0000000b 0000004a 00000008',
      '00000001 00000052 00002000',
    ];
    const entries = [
      Buffer.from(header.join('').replaceAll(' ', ''), 'hex'),
      Buffer.from('TITLE.SCREEN'),
      Buffer.from('00c3000600004000', 'hex'),
    ];
    expect(bytesOf('applesingle', title, { page: 2 })).toEqual(Buffer.concat([...entries, title.bytes]));
  });

  it('mark the mode of a FOT without touching the result', () => {
    const modes = [
      bytesOf('fot', { ...title, monochrome: true }),
      bytesOf('fot'),
      bytesOf('fot', double),
      bytesOf('fot', title, { page: 2 }),
    ];
    expect([...modes, title.bytes].map((file) => file[0x78])).toEqual([0, 1, 3, 5, 0]);
  });

  it('give text that stores the screen through the monitor, whatever the layout', () => {
    const lines = String(bytesOf('hex', title, { page: 2, layout: 'linear' }))
      .trim()
      .split('\n');
    expect([lines.shift(), lines.pop()]).toEqual(['CALL -151', 'C057 C052 C055 C050']);
    const memory = Buffer.alloc(0x10000);
    for (const line of lines) memory.write(line.slice(5).replaceAll(' ', ''), Number.parseInt(line, 16), 'hex');
    expect(memory.subarray(0x4000, 0x6000)).toEqual(title.bytes);
  });

  it('give Merlin source with its short labels', () => {
    const source = String(bytesOf('asm', { ...sprite, name: 'walking-0012.gif' }, { syntax: 'merlin' }));
    expect(Buffer.from([...source.matchAll(/^ HEX (\w+)$/gm)].map(([, digits]) => digits).join(''), 'hex')).toEqual(
      sprite.bytes,
    );
    expect(source).toMatch(/^WA0012_HEIGHT EQU 5$.*^WA0012_MASK6 EQU \*$/ms);
  });

  it('refuse a mode that they cannot hold', () => {
    expect(() => bytesOf('lz4fh', double)).toThrow(/lz4fh holds only hgr, hgr-mixed/);
    expect(() => bytesOf('po', sprite)).toThrow(HgrdError);
  });
});

const PRINT_ARRAY = (source: string) =>
  `#include <stdio.h>\n${source}\nint main(void) { fwrite(${/(\w+)\[\]/.exec(source)?.[1]}, 1, sizeof ${/(\w+)\[\]/.exec(source)?.[1]}, stdout); return 0; }\n`;

describe.each([
  ['cl65', 'asm', 'ca65', 'in.s', 'cl65 -t none -o out in.s'],
  ['acme', 'asm', 'acme', 'in.s', 'acme -f plain -o out in.s'],
  ['cc', 'c', 'ca65', 'in.c', 'cc -std=c89 -pedantic -Werror -o print in.c && ./print > out'],
])('%s', (program, format, syntax, file, command) => {
  it.skipIf(!findProgram(program)).each([title, double, sprite])(
    'builds the source of a $mode back into the bin file',
    (subject) => {
      const cwd = scratchFolder();
      for (const options of [{}, { layout: 'linear', page: 2 }]) {
        const source = String(bytesOf(format, subject, { ...options, syntax }));
        writeFileSync(join(cwd, file), format === 'c' ? PRINT_ARRAY(source) : source);
        execFileSync('sh', ['-c', command], { cwd });
        expect(readFileSync(join(cwd, 'out')).equals(bytesOf('bin', subject, options))).toBe(true);
      }
    },
  );
});

describe('reading screens back', () => {
  const rowsOf = (file: Uint8Array) => Buffer.from(readScreen(file).rows);

  it.each([title, double])('reads every form of $mode', (subject) => {
    const rows = Buffer.from(memoryToRows(subject.bytes, MODES[subject.mode].video));
    for (const format of ['bin', 'dos', 'applesingle', 'fot', ...(subject === double ? [] : ['lz4fh'])]) {
      for (const options of [{}, { short: true }, { layout: 'linear' }]) {
        expect(rowsOf(bytesOf(format, subject, options)).equals(rows), `${format} ${JSON.stringify(options)}`).toBe(
          true,
        );
      }
    }
    expect(rowsOf(Buffer.concat([bytesOf('dos', subject), Buffer.alloc(252)])).equals(rows)).toBe(true);
  });

  it('reads a packed screen inside a wrapper', () => {
    for (const format of ['dos', 'applesingle']) {
      expect(rowsOf(bytesOf(format, { ...title, bytes: bytesOf('lz4fh') })).equals(rowsOf(title.bytes))).toBe(true);
    }
  });

  it('takes a bare screen that starts like a packed one as it is', () => {
    expect(rowsOf(Buffer.alloc(8192, 0x66))).toEqual(Buffer.alloc(7680, 0x66));
  });

  it('names what is wrong with any other file', () => {
    expect(() => readScreen(Buffer.alloc(100))).toThrow(/has 100 bytes/);
    expect(() => readScreen(Buffer.concat([Buffer.from('\x89PNG\r\n', 'latin1')], 8192))).toThrow(/POST \/convert/);
    const starts = fc.constantFrom('66', '66f0', '0005160000020000', '');
    const property = fc.property(starts, fc.uint8Array({ maxLength: 80, size: 'max' }), (start, rest) => {
      expect(() => readScreen(Buffer.concat([Buffer.from(start, 'hex'), rest]))).toThrow(HgrdError);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('names', () => {
  it.each([
    ['C:\\art\\Café 写真 (1).PNG', 'Café 写真 (1)', 'CAFE.1'],
    ['say "hi"\r\n.png', 'say _hi_', 'SAY.HI'],
    ['TITLE#062000', 'TITLE', 'TITLE'],
    ['con.png', '_con', 'CON'],
    ['-rf v1.2', 'rf v1.2', 'RF.V1.2'],
    ['1984.jpg', '1984', 'P1984'],
    ['the long walk home-0012.gif', 'the long walk home-0012', 'THE.LONG.WA0012'],
    ['the long walk home 12 final.png', 'the long walk home 12 final', 'THE.LONG.WALK12'],
    ['level 3 of the long walk.png', 'level 3 of the long walk', 'LEVEL.3.OF.THE.'],
    ['..', 'picture', 'PICTURE'],
  ])('turn %j into %j and %j', (name, stem, prodos) => {
    expect([fileStem(name), appleName(name, 15, '.')]).toEqual([stem, prodos]);
  });

  it('are safe, legal and distinct for any text', () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 90, size: 'max' }),
      fc.constantFrom('a', 'A.png', 'a.2.png', '9'.repeat(40)),
    );
    const property = fc.property(fc.array(text, { maxLength: 12 }), (names) => {
      for (const stem of names.map(fileStem)) {
        expect(Buffer.byteLength(stem)).toBeLessThanOrEqual(240);
        expect(stem).toMatch(/^[^\p{Cc}"/\\]+$/u);
        expect(asciiName(stem)).toMatch(/^[ -~]*$/);
      }
      const onDisk = diskNames(names, 15);
      expect(new Set(onDisk).size).toBe(names.length);
      for (const name of onDisk) expect(name).toMatch(/^[A-Z][A-Z0-9.]{0,14}$/);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
