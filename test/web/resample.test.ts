import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resizeInLight } from '../../web/monitor/resample.js';

function greyPicture(width, height, greyAt) {
  const byteAt = (_, index) => (index % 4 === 3 ? 255 : greyAt((index >> 2) % width, Math.floor(index / 4 / width)));
  return { width, height, data: Uint8ClampedArray.from({ length: width * height * 4 }, byteAt) };
}

const side = fc.integer({ min: 1, max: 24 });
const SEEDED = { seed: 1 };

describe('resample', () => {
  it('shrinks a checkerboard to half the light, not to half the sRGB value', () => {
    const checkerboard = greyPicture(4, 4, (x, y) => ((x + y) % 2) * 255);
    expect(resizeInLight(checkerboard, 2, 2)).toEqual(greyPicture(2, 2, () => 188).data);
  });

  it('only repeats pixels at a whole multiple, whatever their value', () => {
    const everyGrey = (scale) =>
      greyPicture(16 * scale, 16 * scale, (x, y) => 16 * Math.floor(y / scale) + Math.floor(x / scale));
    for (const scale of [1, 2, 3])
      expect(resizeInLight(everyGrey(1), 16 * scale, 16 * scale)).toEqual(everyGrey(scale).data);
  });

  it('keeps a flat colour flat between any two sizes', () => {
    const keepsFlat = (width, height, newWidth, newHeight, grey) => {
      const flat = (...size) => greyPicture(...size, () => grey);
      expect(resizeInLight(flat(width, height), newWidth, newHeight)).toEqual(flat(newWidth, newHeight).data);
    };
    fc.assert(fc.property(side, side, side, side, fc.nat(255), keepsFlat), SEEDED);
  });
});
