import { describe, expect, it } from 'vitest';
import { colourAt, expectNear, expectQuarters, pictureOf, prepare, sampleAt } from '../codecs/helpers.js';
import { flat, png, quarters } from '../support/pictures.js';

const grey = (level: number) => [level, level, level];
const CLEAR = [0, 0, 0, 0];
const logo = (colour: number[]) => png(quarters(64, 48, [colour, CLEAR, CLEAR, CLEAR]));

describe('adjustments', () => {
  it.each([
    [{ exposure: 1 }, grey(137), grey(188)],
    [{ brightness: 0.5 }, [200, 100, 50], [100, 50, 25]],
    [{ contrast: 2 }, [160, 100, 20], [192, 72, 0]],
    [{ gamma: 2 }, grey(64), grey(128)],
    [{ saturation: 0 }, [255, 0, 0], grey(54)],
    [{ saturation: 2 }, [150, 100, 100], [189, 89, 89]],
    [{ hue: 180 }, [150, 100, 100], [71, 121, 121]],
    [{ hue: 120 }, [255, 0, 0], [0, 113, 0]],
    [{ grayscale: true }, [0, 255, 0], grey(182)],
    [{ sepia: true }, grey(100), [135, 120, 94]],
    [{ invert: true }, [255, 100, 0], [0, 155, 255]],
    [{ brightness: 0.5, invert: true }, grey(200), grey(155)],
    [{ normalize: true, blur: 5, sharpen: 5 }, [90, 120, 30], [90, 120, 30]],
  ])('%j', async (options, before, after) => {
    const picture = await pictureOf(await png(flat(before)), options);
    expectNear(colourAt(picture, 24, 0), after, 1);
    expect(sampleAt(picture, 23, 0)).toEqual(CLEAR);
  });

  it('keeps black and white exact', async () => {
    const bytes = await png(quarters(64, 48, [grey(0), grey(255), grey(0), grey(255)]));
    const picture = await pictureOf(bytes, {
      saturation: 1.7,
      hue: 33,
      gamma: 1.3,
      contrast: 1.2,
      sharpen: 2,
      blur: 1,
    });
    expect([sampleAt(picture, 100, 9), sampleAt(picture, 460, 9)].flat()).toEqual([0, 0, 0, 1, 1, 1, 1, 1]);
  });

  it('normalizes by the picture, not by its bars', async () => {
    const picture = await pictureOf(await png(quarters(256, 192, [100, 120, 130, 150].map(grey))), { normalize: true });
    expectQuarters(picture, [0, 102, 153, 255].map(grey), 1);
  });

  it('blurs as far across as down, and sharpens an edge from both sides', async () => {
    const bytes = await png(quarters(280, 192, [80, 160, 160, 160].map(grey)));
    const blurred = await pictureOf(bytes, { blur: 4 });
    expect(colourAt(blurred, 100, 92)[0]).toBeGreaterThan(95);
    expectNear(colourAt(blurred, 272, 20), colourAt(blurred, 100, 92), 2);
    const sharpened = await pictureOf(bytes, { sharpen: 1 });
    expect(colourAt(sharpened, 100, 95)[0]).toBeLessThan(70);
    expect(colourAt(sharpened, 100, 96)[0]).toBeGreaterThan(170);
  });
});

describe('the background', () => {
  it('shows through in linear light, leaves alpha, and stays off the bars', async () => {
    const picture = await pictureOf(await png(flat([255, 0, 0, 51])), { background: 'blue' });
    expectNear(sampleAt(picture, 280, 96), [0.2, 0, 0.8, 0.2], 1e-6);
    expect(sampleAt(picture, 0, 96)).toEqual(CLEAR);
  });

  it('takes no colour from transparent pixels', async () => {
    const hiddenGreen = [0, 255, 0, 0];
    const { rgba } = await pictureOf(await png(quarters(30, 20, [[255, 0, 0], hiddenGreen, hiddenGreen, hiddenGreen])));
    expect(rgba.some((value, index) => index % 4 === 1 && value > 0)).toBe(false);
  });

  it.each([
    ['a black logo', () => logo(grey(0)), {}, 255],
    ['a navy logo', () => logo([0, 0, 110]), {}, 255],
    ['black letters by a red mark', () => png(quarters(64, 48, [grey(0), [255, 0, 0], CLEAR, CLEAR])), {}, 255],
    ['a white logo', () => logo(grey(255)), {}, 0],
    ['a red logo', () => logo([255, 0, 0]), {}, 0],
    ['a black logo, inverted', () => logo(grey(0)), { invert: true }, 0],
    ['a dark scene with a corner cut', () => png(quarters(64, 48, [grey(0), grey(9), grey(150), CLEAR])), {}, 0],
    ['nothing', () => logo(CLEAR), {}, 0],
  ])('is chosen for %s', async (_, write, options, level) => {
    const { picture, warnings } = await prepare(await write(), options);
    expect(colourAt(picture, 420, 144)).toEqual(grey(level));
    expect(warnings.map(({ code }) => code)).toEqual(level ? ['background-white'] : []);
  });
});
