import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findProgram } from '../support/programs.js';
import { scratchFolder } from '../support/service.js';
import { animation, artwork, bytesOf, sprites } from './artworks.js';

const screens = [
  artwork('art/Title Screen.png'),
  artwork('*/ 1st "; lda\n.png', 2, { mode: 'dhgr' }),
  artwork('blocks', 3, { mode: 'dlores' }),
  animation(2, { mode: 'lores' }),
];
const sprite = sprites('x', 1, { column: 'odd', preshift: true });
/** 3 cells, each 14 shifts of a picture and a mask of 15 bytes. */
const sheet = sprites('hero', 3, { sheet: '3x1', column: 'both', preshift: true });
const tiles = sprites('hero', 4, { sheet: '2x2', mask: false });

const steps = (length: number, start: number, step: number) => Array.from({ length }, (_, n) => start + n * step);
const split = (addresses: number[]) => [...addresses.map((at) => at & 255), ...addresses.map((at) => at >> 8)];
const hgrRows = (start: number) =>
  steps(192, 0, 1).map((y) => start + (y & 7) * 1024 + ((y >> 3) & 7) * 128 + (y >> 6) * 40);

function build(command: string, file: string, source: string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, file), source);
  execFileSync('sh', ['-c', command], { cwd });
  return readFileSync(join(cwd, 'out'));
}

function runC(source: string, statements: string) {
  const program = `#include <stdio.h>\n${source}\nint main(void) { unsigned i; ${statements} return 0; }\n`;
  return build('cc -std=c89 -pedantic -Werror -o print in.c && ./print > out', 'in.c', program);
}

const ASSEMBLERS = {
  ca65: (source: string) =>
    build('cl65 -t none -Wl -D__STACKSTART__=0xF000 --start-addr 0x6000 -o out in.s', 'in.s', source),
  acme: (source: string) => build('acme -f plain -o out in.s', 'in.s', source),
};
const printArray = (source: string) => {
  const name = /(\w+)\[\]/.exec(source)?.[1];
  return runC(source, `fwrite(${name}, 1, sizeof ${name}, stdout);`);
};

describe.each([
  ['cl65', 'asm', 'ca65', ASSEMBLERS.ca65],
  ['acme', 'asm', 'acme', ASSEMBLERS.acme],
  ['cc', 'c', 'ca65', printArray],
])('%s', (program, format, syntax, compile) => {
  it.skipIf(!findProgram(program)).each([...screens, sprite])(
    'builds the source of $options.mode back into the bin file',
    (subject) => {
      for (const options of [{}, { layout: 'linear', page: 2 }]) {
        const source = String(bytesOf(format, subject, { ...options, syntax }));
        expect(compile(source).equals(bytesOf('bin', subject, options))).toBe(true);
      }
    },
  );
});

/** Merlin is not packaged for Linux, so this reads the few statements that are used. */
function assembleMerlin(source: string) {
  const [labels, bytes] = [new Map(), []];
  for (const line of source.split('\n').filter((text) => text && !text.startsWith('* '))) {
    const [, label, opcode, operand] = /^(\w{0,13}) (EQU|HEX|DFB) (\S{1,64})$/.exec(line);
    if (opcode === 'EQU') labels.set(label, operand === '*' ? 0x6000 + bytes.length : Number(operand));
    if (opcode === 'HEX') bytes.push(...Buffer.from(operand, 'hex'));
    if (opcode !== 'DFB') continue;
    const [, half, base, offset] = /^#([<>])(\w+)\+(\d+)$/.exec(operand);
    bytes.push(((labels.get(base) + Number(offset)) >> (half === '>' ? 8 : 0)) & 255);
  }
  return Buffer.from(bytes);
}

it('gives Merlin source with its short labels', () => {
  const source = String(bytesOf('asm', { ...sprite, name: 'walking-0012.gif' }, { syntax: 'merlin' }));
  expect(assembleMerlin(source)).toEqual(sprite.bytes);
  expect(source).toMatch(/^WA0012_HEIGHT EQU 5$.*^WA0012_MASK6 EQU \*$/ms);
});

describe.each([
  ['ca65', findProgram('cl65') && ASSEMBLERS.ca65],
  ['acme', findProgram('acme') && ASSEMBLERS.acme],
  ['merlin', assembleMerlin],
])('tables in %s', (syntax, assemble) => {
  it.skipIf(!assemble).each([
    ['a sheet', sheet, {}, [...split(steps(42, 0x6000, 30)), ...split(steps(42, 0x600f, 30))]],
    ['a sheet without them', sheet, { pointerTables: false }, []],
    [
      'tiles and page 2',
      tiles,
      { rowTable: true, page: 2 },
      [...split(steps(4, 0x6000, 10)), ...split(hgrRows(0x4000))],
    ],
    [
      'a lone sprite',
      sprite,
      { pointerTables: true },
      [...split(steps(7, 0x6000, 30)), ...split(steps(7, 0x600f, 30))],
    ],
  ])('follow the bytes of %s', (_, subject, options, tables) => {
    const built = assemble(String(bytesOf('asm', { ...subject, name: 'a long name' }, { ...options, syntax })));
    expect(built.equals(Buffer.from([...subject.bytes, ...tables]))).toBe(true);
  });
});

describe('tables in C', () => {
  it.skipIf(!findProgram('cc'))('point at each cell and shift, beside the sizes and rows', () => {
    const printed = runC(
      String(bytesOf('c', sheet, { rowTable: true })),
      `printf("%d %d %d %d %d %d", HERO_WIDTH, HERO_HEIGHT, HERO_STRIDE, HERO_CELLS, HERO_CELL, HERO_SIZE);
       for (i = 0; i < 42; i++) printf(" %d", (int)(hero_pictures[i / HERO_SHIFTS][i % HERO_SHIFTS] - hero_data));
       for (i = 0; i < 42; i++) printf(" %d", (int)(hero_masks[i / HERO_SHIFTS][i % HERO_SHIFTS] - hero_data));
       for (i = 0; i < 192; i++) printf(" %d", hero_rows[i]);`,
    );
    const sizes = [14, 5, 3, 3, 420, 1260];
    expect(String(printed)).toBe([...sizes, ...steps(42, 0, 30), ...steps(42, 15, 30), ...hgrRows(0x2000)].join(' '));
  });

  it.skipIf(!findProgram('cl65'))('compile for the Apple II with cc65', () => {
    const source = String(bytesOf('c', sheet, { rowTable: true }));
    expect(String(build('cc65 -t apple2 -W error -o out in.c', 'in.c', source))).toMatch(/\.addr\s+_hero_data\+1245/);
  });

  it('give a lo-res screen its 24 rows', () => {
    expect(String(bytesOf('c', screens[2], { rowTable: true }))).toMatch(
      /rows\[24\] = {\s+0x0400, 0x0480,.*0x07D0,\n};/s,
    );
  });
});

it('refuses assembly that no 6502 could hold', () => {
  expect(() => bytesOf('asm', animation(9))).toThrow(/72 KiB: a 6502 has only 64 KiB. Take bin or c/);
});
