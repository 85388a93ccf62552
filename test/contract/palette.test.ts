import { describe, expect, it } from 'vitest';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { convert, openScreen } from '../../src/main/core.js';

const SIX = ['#101820', '#20a040', '#a020c0', '#f0f0d0', '#e08020', '#3060e0'];
const SIXTEEN =
  '080808 901740 402ca5 d043e5 006940 606060 2f95e5 bfabff 405400 d06a1a a0a0a0 ff96bf 2fbc1a bfd35a 6fe8bf f8f8f0'
    .split(' ')
    .map((hex) => `#${hex}`);
const bytesOf = (colour: string) => [...Buffer.from(colour.slice(1), 'hex')];

/** A band across the screen in each colour. */
function bands(colours: string[]) {
  const data = Buffer.alloc(4 * 280 * 192);
  const length = data.length / colours.length;
  for (const [index, colour] of colours.entries())
    data.fill(Buffer.of(...bytesOf(colour), 255), index * length, (index + 1) * length);
  return { width: 280, height: 192, data };
}

const middles = (colours: string[]) => colours.map((_, index) => ((index + 0.5) * 192) / colours.length);

describe("a palette of one's own", () => {
  it.each([
    'black,0f0,#F0F,white,ff8000,blue',
    '#000 #0f0  #f0f; #fff, rgb(255, 128, 0), #00f',
    '["000","0f0","f0f","fff","ff8000","00f"]',
    ['000', '0f0', 'f0f', 'fff', 'ff8000', '00f'],
  ])('is read from %s, and reported in a form that is taken again', (palette) => {
    const options = resolveOptions({ display: 'rgb', palette });
    expect(options.palette).toBe('#000000,#00ff00,#ff00ff,#ffffff,#ff8000,#0000ff');
    expect(resolveOptions(options)).toEqual(options);
  });

  it.each([
    [{ palette: SIXTEEN }, 'palette has 16 colours, and mode=hgr needs six'],
    [{ palette: SIX, mode: 'lores' }, 'palette has 6 colours, and mode=lores needs sixteen'],
    [{ palette: '000,111,222,333,444,sludge' }, 'or a list of six or sixteen colours'],
    [{ palette: 'applewn' }, 'must be one of applewin'],
  ])('refuses %o', (given, message) => {
    expect(() => resolveOptions({ display: 'rgb', ...given })).toThrow(message);
  });

  it.each([
    ['hgr', SIX],
    ['dhgr', SIXTEEN],
    ['lores', SIXTEEN],
  ] as const)('is aimed at and drawn in %s', async (mode, palette) => {
    const result = await convert(bands(palette), { mode, display: 'rgb', palette });
    expect(middles(palette).map((y) => result.colourAt(281, y))).toEqual(palette.map(bytesOf));
  });

  it('reads hi-res art in the order of HCOLOR, though its colours are swapped', async () => {
    const palette = ['#ffffff', '#f25e00', '#0da1ff', '#000000', '#38cb00', '#c734ff'];
    const { bin } = await convert(bands(palette), { algorithm: 'pixel-art', palette, layout: 'linear' });
    expect(middles(palette).map((y) => bin[40 * y + 20])).toEqual([0x00, 0x2a, 0x55, 0x7f, 0xaa, 0xd5]);
  });

  it('reads lo-res art by its numbers', async () => {
    const { bin } = await convert(bands(SIXTEEN), { mode: 'lores', algorithm: 'pixel-art', palette: SIXTEEN });
    const shown = openScreen(bin, { display: 'rgb', palette: SIXTEEN });
    expect(middles(SIXTEEN).map((y) => shown.colourAt(281, y))).toEqual(SIXTEEN.map(bytesOf));
    expect(bin[0]).toBe(0);
  });
});
