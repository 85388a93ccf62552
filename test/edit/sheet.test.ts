import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { spriteErrors, spriteSchema } from '../../src/contract/options/sprite.js';
import { cutSheet } from '../../src/edit/framing/sheet.js';

const cut = (options, width: number, height: number, frames?: number) =>
  cutSheet({ mode: 'sprite', ...options }, { width, height }, frames);

describe('cutting a sheet', () => {
  it('gives the cells in reading order, inside the margin and between the spacing', () => {
    const { cells, chosen } = cut({ sheet: '3x2', margin: 1, spacing: 2 }, 27, 20);
    expect(cells).toEqual([1, 11].flatMap((top) => [1, 10, 19].map((left) => ({ left, top, width: 7, height: 8 }))));
    expect(chosen).toEqual({ width: 7, height: 8 });
  });

  it.each([
    [64, 36],
    [66, 38],
  ])("cuts Tiled's layout of %i×%i, with or without a last margin, by count or by size", (width, height) => {
    const wanted = [2, 20].flatMap((top) => [2, 18, 34, 50].map((left) => ({ left, top, width: 14, height: 16 })));
    for (const options of [{ sheet: '4x2' }, { cell: '14x16' }, { sheet: '4x2', cell: '14x16' }])
      expect(cut({ ...options, margin: 2, spacing: 2 }, width, height)).toMatchObject({ cells: wanted, warnings: [] });
  });

  it('reports the grid that a size gives, and warns of what is left out', () => {
    expect(cut({ cell: '16x16' }, 70, 32)).toMatchObject({
      chosen: { sheet: '4x2', width: 16, height: 16 },
      warnings: [{ code: 'sheet-left-over', message: expect.stringContaining('6 pixels on the right') }],
    });
    expect(() => cut({ cell: '16x16', sheet: '5x2' }, 70, 32)).toThrow('These would work: sheet=4x2.');
  });

  it('warns when the counts fit two sizes of cell', () => {
    const [{ remedies }] = cut({ sheet: '2x2', margin: 2 }, 34, 34).warnings;
    expect(remedies.map(({ options }) => options.cell)).toEqual(['15x15', '16x16']);
  });

  it('takes whole frames as cells', () => {
    expect(cut({ sheet: 'frames' }, 14, 9, 3).cells).toEqual(Array(3).fill({ left: 0, top: 0, width: 14, height: 9 }));
  });

  it('keeps the shape of a cell when only one side is given', () => {
    const sizes = [{ width: 14 }, { height: 8 }, { width: 14, height: 3 }].map(
      (size) => cut({ sheet: '2x1', ...size }, 56, 32).chosen,
    );
    expect(sizes).toEqual([
      { width: 14, height: 16 },
      { width: 7, height: 8 },
      { width: 14, height: 3 },
    ]);
  });

  it('says what would divide evenly', () => {
    expect(() => cut({ sheet: '4x2' }, 70, 34)).toThrow(
      'sheet=4x2 does not divide a picture of 70×34 evenly. These would work: sheet=2x2, or sheet=5x2, or margin=0 with spacing=2, or cell=17x17.',
    );
    expect(() => cut({ sheet: '4x2', margin: 9 }, 3, 3)).toThrow(/with margin=9 .*Ask for fewer cells/);
  });

  it('suggests only what works', () => {
    const [side, count, gap] = [fc.integer({ min: 1, max: 190 }), fc.integer({ min: 1, max: 9 }), fc.nat(3)];
    let tried = 0;
    const property = fc.property(
      side,
      side,
      count,
      count,
      gap,
      gap,
      (width, height, columns, rows, margin, spacing) => {
        const options = { sheet: `${columns}x${rows}`, margin, spacing };
        try {
          cut(options, width, height);
        } catch ({ remedies = [] }) {
          for (const remedy of remedies) {
            cut({ ...options, ...remedy.options }, width, height);
            tried++;
          }
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
    expect(tried).toBeGreaterThan(300);
  });

  it.each([
    [{ sheet: '1x1' }, 300, 20, /would be 300×20, and a sprite can be at most 280×192. Give a width/],
    [{ sheet: '2x1', column: 'both', preshift: true }, 540, 20, /at most 267×192/],
    [{ sheet: '40x40' }, 400, 400, /1024 cells, not 1600/],
    [{ sheet: '8x8', width: 280, height: 192 }, 64, 64, /960 KiB; the limit is 512 KiB/],
  ])('refuses %j of %i×%i', (options, width, height, message) => {
    expect(() => cut(options, width, height)).toThrow(message);
  });
});

describe('sprite options', () => {
  it('read a grid as people type it', () => {
    const read = (sheet: string) => spriteSchema.safeParse({ sheet }).data?.sheet;
    expect(['4x2', '4 X 2', '4×2', 'Frames'].map(read)).toEqual(['4x2', '4x2', '4x2', 'frames']);
    expect(['4', '0x2', '4x2x1', 'x'].map(read)).toEqual(Array(4).fill(undefined));
  });

  it.each([
    [{}, ['width', 'height']],
    [{ sheet: '2x2', margin: 1 }, []],
    [{ sheet: 'frames', spacing: 1 }, ['spacing']],
    [{ width: 7, height: 7, margin: 1 }, ['margin']],
    [{ sheet: '2x2', width: 274, column: 'both' }, ['width']],
  ])('%j are at fault in %j', (options, fields) => {
    expect([...spriteErrors({ mode: 'sprite', ...options }, new Set())].map(({ field }) => field)).toEqual(fields);
  });
});
