import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LINEAR_OF_BYTE } from '../../../src/basics/srgb.js';
import { sortPixels } from '../../../src/edit/effects/pixel-sort.js';

/** A grey, a colour, or null for a transparent pixel. */
type Pixel = number | number[] | null;

function layerOf(rows: Pixel[][]) {
  const sampleOf = (pixel: Pixel) =>
    pixel === null ? [0, 0, 0, 0] : [...[0, 1, 2].map((channel) => LINEAR_OF_BYTE[pixel[channel] ?? pixel]), 1];
  const rgba = Float32Array.from(rows.flat().flatMap((pixel) => [...sampleOf(pixel), ...sampleOf(pixel)]));
  return { width: 2 * rows[0].length, height: rows.length, rgba };
}

describe('pixel sorting', () => {
  it.each([
    [
      'horizontal',
      [
        [7, 8, 9],
        [4, 5, 6],
        [1, 2, 3],
      ],
    ],
    [
      'vertical',
      [
        [3, 2, 1],
        [6, 5, 4],
        [9, 8, 7],
      ],
    ],
    [
      'diagonal',
      [
        [1, 4, 7],
        [2, 5, 8],
        [3, 6, 9],
      ],
    ],
  ])('runs %s', (pixelSort, expected) => {
    expect(
      sortPixels(
        layerOf([
          [9, 8, 7],
          [6, 5, 4],
          [3, 2, 1],
        ]),
        { pixelSort },
      ),
    ).toEqual(layerOf(expected));
  });

  it('ends a run at an edge and at a transparent pixel', () => {
    const sorted = sortPixels(layerOf([[210, 200, 20, 10, null, 9, 8]]), { pixelSort: 'horizontal' });
    expect(sorted).toEqual(layerOf([[200, 210, 10, 20, null, 8, 9]]));
  });

  it('orders by hue or by saturation', () => {
    const [red, green, blue] = [
      [140, 100, 100],
      [110, 120, 110],
      [100, 100, 200],
    ];
    const by = (pixelSortBy) => sortPixels(layerOf([[blue, red, green]]), { pixelSort: 'horizontal', pixelSortBy });
    expect([by('hue'), by('saturation')]).toEqual([layerOf([[red, green, blue]]), layerOf([[green, red, blue]])]);
  });

  it('takes its random lengths from the seed alone', () => {
    const ramp = layerOf([Array.from({ length: 256 }, (_, x) => 255 - x)]);
    const sorted = (pixelSortSeed: number) =>
      sortPixels(ramp, { pixelSort: 'horizontal', pixelSortRuns: 'random', pixelSortSeed }).rgba.join();
    expect(new Set([1, 2, 3, 1].map(sorted)).size).toBe(3);
  });

  it('only moves pixels, and leaves its input as it was', () => {
    const pixel = fc.option(fc.array(fc.nat(255), { minLength: 3, maxLength: 3 }));
    const grids = fc
      .integer({ min: 1, max: 6 })
      .chain((width) => fc.array(fc.array(pixel, { minLength: width, maxLength: width }), { minLength: 1 }));
    const options = fc.record({
      pixelSort: fc.constantFrom('horizontal', 'vertical', 'diagonal'),
      pixelSortBy: fc.constantFrom('lightness', 'hue', 'saturation'),
      pixelSortRuns: fc.constantFrom('edges', 'random'),
    });
    const pixelsOf = ({ rgba }) =>
      rgba
        .join()
        .match(/([^,]+,?){8}/g)
        .map((text) => text.replace(/,$/, ''))
        .sort()
        .join();
    const property = fc.property(grids, options, (grid, given) => {
      const layer = layerOf(grid);
      return pixelsOf(sortPixels(layer, given)) === pixelsOf(layer) && layer.rgba.join() === layerOf(grid).rgba.join();
    });
    fc.assert(property, { seed: 1 });
  });
});
