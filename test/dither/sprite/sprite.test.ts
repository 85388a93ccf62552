import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawRows } from '../../../src/apple2/display/displays.js';
import { ALGORITHMS } from '../../../src/dither/algorithms/algorithms.js';
import { convertSprite } from '../../../src/dither/sprite/convert.js';
import { drawSprite } from '../../../src/dither/sprite/draw.js';
import { spriteLayout, spriteShifts } from '../../../src/dither/sprite/layout.js';
import { BLACK, colourIn, meanLight, paint, SOLIDS, targetOf, taskFor, WHITE } from '../pictures.js';

const NAMES = Object.keys(ALGORITHMS);
const CLEAR = [255, 255, 255, 0];
const bitOf = (plane, start, x) => (plane[start + Math.floor(x / 7)] >> (x % 7)) & 1;

function spriteOf(name, shape, colourAt, settings) {
  const picture = paint(shape.height, (dot, y) => colourAt(dot >> 1, y), 2 * shape.width);
  const { bytes, warnings } = convertSprite(taskFor(name, picture, settings), shape, ALGORITHMS[name]);
  return { bytes, warnings, shifts: spriteShifts(bytes, shape) };
}

/** A shift's picture on a black screen, at a column of the right parity. */
function onScreen({ picture }, shape, target) {
  const { bytesPerRow } = spriteLayout(shape);
  const rows = new Uint8Array(40 * shape.height);
  for (let y = 0; y < shape.height; y++) {
    rows.set(picture.subarray(y * bytesPerRow, (y + 1) * bytesPerRow), 40 * y + (shape.column === 'odd' ? 5 : 4));
  }
  return drawRows(rows, target);
}

it('masks exactly the opaque pixels, lights none outside them, and owns bit 7 only where it lights one', () => {
  const shapes = fc.record({
    width: fc.integer({ min: 1, max: 20 }),
    height: fc.integer({ min: 1, max: 3 }),
    column: fc.constantFrom('even', 'odd', 'both'),
    preshift: fc.boolean(),
  });
  const noise = fc.uint8Array({ minLength: 240, maxLength: 240 });
  const property = fc.property(fc.constantFrom(...NAMES), shapes, noise, (name, shape, source) => {
    const colourAt = (x, y) => [...source.subarray((20 * y + x) * 4).slice(0, 3), source[(20 * y + x) * 4 + 3] / 255];
    const { bytesPerRow } = spriteLayout(shape);
    for (const [index, { picture, mask }] of spriteOf(name, shape, colourAt).shifts.entries()) {
      const shift = shape.preshift ? index % 7 : 0;
      const covers = (x, y) => x >= shift && x < shift + shape.width && colourAt(x - shift, y)[3] >= 0.5;
      const pixels = Array.from({ length: 7 * bytesPerRow }, (_, x) => x);
      for (let y = 0; y < shape.height; y++) {
        expect(pixels.map((x) => bitOf(mask, y * bytesPerRow, x) === 0)).toEqual(pixels.map((x) => covers(x, y)));
      }
      expect(picture.filter((byte, at) => byte & mask[at])).toHaveLength(0);
      expect(mask.map((byte) => byte >> 7)).toEqual(picture.map((byte) => Number((byte & 0x7f) === 0)));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});

describe.each(['even', 'odd'])('at an %s column', (column) => {
  it.each(NAMES)('%s keeps every solid colour in every shift', (name) => {
    const solids = Object.values(SOLIDS);
    const shape = { width: 11, height: solids.length, column, preshift: true };
    const { bytesPerRow } = spriteLayout(shape);
    for (const { picture, mask } of spriteOf(name, shape, (_, y) => solids[y].colour).shifts) {
      const canonical = (at) =>
        solids[Math.floor(at / bytesPerRow)].bytes[((at % bytesPerRow) + Number(column === 'odd')) & 1];
      expect(picture).toEqual(mask.map((through, at) => canonical(at) & ~through));
    }
  });

  it.each(['ntsc', 'rgb', 'mono'])('dithered shifts keep one colour on %s', (display) => {
    const shape = { width: 42, height: 24, column, preshift: true };
    const { shifts } = spriteOf('viterbi', shape, (x, y) => [200 - 2 * x, 110 + 3 * y, 90 + x], { display });
    const box = { left: 56, right: 56 + 3 * 42 };
    const [first, ...others] = shifts.map((shift) => meanLight(onScreen(shift, shape, targetOf({ display })), box));
    for (const other of others) {
      for (const channel of [0, 1, 2]) expect(Math.abs(other[channel] - first[channel])).toBeLessThan(0.03);
    }
  });

  it('fits the widest sprite', () => {
    const width = column === 'odd' ? 273 : 280;
    const [{ picture, mask }] = spriteOf('greedy', { width, height: 1, column, preshift: false }, () => WHITE).shifts;
    expect([picture, mask]).toEqual([new Uint8Array(width / 7).fill(0x7f), new Uint8Array(width / 7)]);
  });
});

it('slides a dithered sprite bit for bit by an even shift when it has one palette', () => {
  const shape = { width: 20, height: 6, column: 'even', preshift: true };
  const { shifts } = spriteOf('ordered', shape, () => [120, 120, 120], { display: 'rgb' });
  const bitsIn = (shift) =>
    Array.from({ length: 120 }, (_, at) => bitOf(shifts[shift].picture, 4 * Math.floor(at / 20), (at % 20) + shift));
  expect(new Set(bitsIn(0))).toEqual(new Set([0, 1]));
  for (const shift of [2, 4, 6]) expect(bitsIn(shift)).toEqual(bitsIn(0));
});

describe('for both parities', () => {
  it.each([true, false])('solid colours are the even set and then the odd one, with preshift %s', (preshift) => {
    const solids = Object.values(SOLIDS);
    const bytesAt = (column) =>
      spriteOf('viterbi', { width: 11, height: solids.length, column, preshift }, (_, y) => solids[y].colour).bytes;
    expect([...bytesAt('both')]).toEqual([...bytesAt('even'), ...bytesAt('odd')]);
  });

  it('all 14 dithered shifts keep one colour', () => {
    const shape = { width: 42, height: 24, column: 'both', preshift: true };
    const { shifts } = spriteOf('viterbi', shape, (x, y) => [200 - 2 * x, 110 + 3 * y, 90 + x]);
    const [first, ...others] = shifts.map((shift, index) =>
      meanLight(onScreen(shift, { ...shape, column: index < 7 ? 'even' : 'odd' }, targetOf({})), {
        left: 56,
        right: 182,
      }),
    );
    expect(others).toHaveLength(13);
    expect(Math.max(...others.flatMap((other) => [0, 1, 2].map((at) => Math.abs(other[at] - first[at]))))).toBeLessThan(
      0.03,
    );
  });
});

it('gives just the pictures when the mask is left out', () => {
  const shape = { width: 9, height: 4, column: 'even', preshift: true };
  const colourAt = (x, y) => (x === y ? CLEAR : [30 * x, 200, 60 * y]);
  const pictures = spriteOf('viterbi', shape, colourAt).shifts.flatMap(({ picture }) => [...picture]);
  expect([...spriteOf('viterbi', { ...shape, mask: false }, colourAt).bytes]).toEqual(pictures);
});

it.each(['fast', 'balanced', 'best'])('gives a tile no bright seam at either edge, at quality %s', (quality) => {
  const shape = { width: 14, height: 96, column: 'even', preshift: false };
  const grain = (x, y) => Array(3).fill(122 + (((14 * y + x) * 7919) % 13));
  const [{ picture }] = spriteOf('viterbi', shape, grain, { quality }).shifts;
  const litIn = (...columns) =>
    columns.flatMap((x) => Array.from({ length: 96 }, (_, y) => bitOf(picture, 2 * y, x))).filter(Boolean).length /
    columns.length;
  for (const edge of [litIn(0, 1), litIn(12, 13)]) expect(edge / litIn(4, 5, 6, 7, 8, 9)).toBeLessThan(1.25);
});

it('warns once of a palette clash, and says in which shift', () => {
  const shape = { width: 14, height: 1, column: 'even', preshift: true };
  const { warnings } = spriteOf('pixel-art', shape, (x) => (x < 7 ? SOLIDS.green : SOLIDS.blue).colour);
  expect(warnings).toEqual([{ code: 'palette-clash', message: expect.stringMatching(/shift 1: .*row 0, column 1/) }]);
});

describe('the preview', () => {
  const target = targetOf({ display: 'rgb' });

  it("tells the background from the sprite's black, and draws an odd column in its own colours", () => {
    const shape = { width: 7, height: 3, column: 'odd', preshift: false };
    const { bytes } = spriteOf('pixel-art', shape, (_, y) => [CLEAR, BLACK, SOLIDS.green.colour][y]);
    const raster = drawSprite(bytes, shape, target);
    expect([raster.width, raster.height]).toEqual([14, 3]);
    expect([0, 1, 2].map((y) => colourIn(raster, 6, y))).toEqual([[56, 56, 56], BLACK, [56, 203, 0]]);
  });

  it("keeps a sheet's grid, and shows no background where there is no mask", () => {
    const shape = { width: 7, height: 1, column: 'even', preshift: false, mask: false, sheetColumns: 2 };
    const raster = drawSprite(Uint8Array.of(0, 0x7f, 0x7f, 0, 0, 0x7f), shape, target);
    expect([raster.width, raster.height]).toEqual([14 + 8 + 14, 3 + 2 * 4]);
    const boxes = [0, 5, 10].flatMap((y) => [6, 28].map((dot) => colourIn(raster, dot, y)));
    expect(boxes).toEqual([BLACK, WHITE, WHITE, BLACK, BLACK, WHITE]);
  });

  it.each([2, 100, 266])('shows all seven shifts of a sprite %i wide', (width) => {
    const shape = { width, height: 2, column: 'even', preshift: true };
    const { rgb } = drawSprite(spriteOf('threshold', shape, () => WHITE).bytes, shape, target);
    expect(rgb.filter((byte) => byte === 255)).toHaveLength(7 * (2 * width) * 2 * 3);
  });
});
