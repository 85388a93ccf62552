import { describe, expect, it } from 'vitest';
import * as library from '../../src/main/library.js';
import { PHOTO } from '../support/deployment.js';

const { convert, render, HgrdError } = library;

describe('the library', () => {
  it('exports only what is promised', () => {
    expect(Object.keys(library).sort()).toEqual(['HgrdError', 'convert', 'render']);
  });

  it('converts, and renders the wrapped and packed files back to the same preview', async () => {
    const { bin, png, file, options } = await convert(PHOTO, { quality: 'fast' });
    expect([bin.length, options.quality]).toEqual([8192, 'fast']);
    for (const format of ['bin', 'dos', 'applesingle', 'fot', 'lz4fh'] as const) {
      expect(Buffer.from(await render(await file(format, { page: 2 }))).equals(png), format).toBe(true);
    }
  });

  it('reports what it chose, and makes the same bytes when given that again', async () => {
    const { bin, options, file } = await convert(PHOTO, { quality: 'fast', pixel_sort: 'Vertical', caption: 'Olé' });
    expect(options).toMatchObject({ style: 'photo', pixelSort: 'vertical' });
    expect(Buffer.from((await convert(PHOTO, options)).bin).equals(bin)).toBe(true);
    expect(Buffer.from(await file('wav')).toString('latin1', 8, 12)).toBe('WAVE');
  });

  it('reports progress, stops when aborted, and works as before afterwards', async () => {
    const { bin } = await convert(PHOTO);
    const controller = new AbortController();
    const seen: number[] = [];
    const onProgress = (fraction: number) => seen.push(fraction) && fraction > 0.3 && controller.abort();
    await expect(convert(PHOTO, { signal: controller.signal, onProgress })).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect(seen).toEqual(seen.toSorted());
    expect(seen.at(-1)).toBeLessThan(0.9);
    expect((await convert(PHOTO)).bin).toEqual(bin);
  });

  it('puts no white behind a dark sprite', async () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="14" height="14"><circle cx="7" cy="7" r="5"/></svg>';
    const { bin, warnings } = await convert(Buffer.from(svg), { mode: 'sprite', width: 14, height: 14 });
    expect([bin.subarray(0, 28).some((byte) => byte & 0x7f), warnings]).toEqual([false, []]);
  });

  it('rejects bad input with a code', async () => {
    await expect(convert(Buffer.from('text'))).rejects.toBeInstanceOf(HgrdError);
    await expect(convert(PHOTO, { threshold: 3 })).rejects.toMatchObject({ code: 'invalid-option' });
    await expect(render(PHOTO)).rejects.toMatchObject({ code: 'not-a-screen' });
    await expect(convert('photo.jpg' as never)).rejects.toThrow(/Pass the file's bytes/);
  });
});
