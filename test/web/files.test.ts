import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/service.js';
import {
  button,
  choose,
  download,
  expectAccessible,
  expectDownload,
  give,
  openFiles,
  PHOTO,
  pick,
  pixelsOf,
  posts,
  previewOf,
  served,
  textOf,
} from './actions.js';
import { CHROMIUM, SOON, usePage } from './browser.js';

const MARKUP = '<img id=injected src=x> & "more"';
const small = (angle) => sharp(PHOTO).resize(64).rotate(angle).png().toBuffer();
const screenOf = (fill) => Buffer.alloc(8192, fill);

describe.skipIf(!CHROMIUM)('the page, given files', () => {
  const open = usePage();

  it('takes a drop, a paste and a dropped folder, and shows their names as text', async () => {
    const { page } = await open('?quality=fast');
    for (const type of ['drop', 'paste']) {
      await give(page, type, `${type} ${MARKUP}.jpg`, PHOTO);
      await textOf(page, '#source-name').toBe(`${type} ${MARKUP}.jpg`);
      await textOf(page, '#source-facts').toContain('512 × 512');
    }
    expect(await page.locator('#injected').count()).toBe(0);

    const folder = join(scratchFolder(), 'art');
    mkdirSync(join(folder, 'levels'), { recursive: true });
    for (const name of ['title.png', 'levels/10.png', 'levels/2.png', '.DS_Store'])
      writeFileSync(join(folder, name), await small(0));
    const browser = await page.context().newCDPSession(page);
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await browser.send('Input.dispatchDragEvent', { type, x: 99, y: 99, data });
    await expect
      .poll(() => page.locator('#gallery .name').allTextContents(), SOON)
      .toEqual(['art/levels/2.png', 'art/levels/10.png', 'art/title.png']);
  });

  it('plays an animation, edits and trims it on its timeline, and converts it again with no second upload', async () => {
    const { page, url, requests } = await open();
    const frames = await Promise.all([0, 90, 180].map(small));
    const gif = await sharp(frames, { join: { animated: true } })
      .gif({ delay: [100, 100, 200] })
      .toBuffer();
    await openFiles(page, { 'spin.gif': gif });
    await textOf(page, '#status').toContain('3 frames in 0.4 s');
    const seen = new Set();
    await expect.poll(async () => seen.add(String(await previewOf(page))).size, SOON).toBe(3);

    // While the service is slow, one frame stands in and cannot be saved, and another change cancels the job.
    await page.route('**/events*', () => {}, { times: 1 });
    const following = page.waitForRequest('**/events*');
    await page.getByLabel('Contrast, as a number').fill('2');
    const staleJob = (await following).url().replace(/\/events.*/, '');
    await textOf(page, '#status').toContain('One frame');
    const middle = await pixelsOf(await served(url, 'convert?download=png&frame=2&contrast=2', gif));
    expect(middle.equals(await pixelsOf(await previewOf(page)))).toBe(true);
    expect(await button(page, 'Download GIF').isDisabled()).toBe(true);
    await choose(page, 'contrast', '1.5');
    expect(requests.filter((request) => request.method() === 'DELETE').map((request) => request.url())).toEqual([
      staleJob,
    ]);
    const bytes = await served(url, 'convert?download=bin&frames=all&contrast=1.5', gif);
    await expectDownload(page, '.BIN', bytes);
    await textOf(page, '#floppy').toContain('It fits a floppy');
    await expectDownload(
      page,
      'Movie disk',
      served(url, 'convert?download=movie&frames=all&contrast=1.5&name=spin.gif', gif),
    );
    expect((await sharp((await download(page, 'Download GIF')).bytes).metadata()).delay).toEqual([100, 100, 200]);
    await button(page, 'Pause').click();
    await page.getByLabel('The moment on show').press('End');
    const last = await pixelsOf(await served(url, 'render', bytes.subarray(-8192)));
    await expect.poll(async () => last.equals(await pixelsOf(await previewOf(page))), SOON).toBe(true);
    await expectAccessible(page);

    const end = await page.getByLabel('Where the animation ends').boundingBox();
    await page.mouse.move(end.x + end.width - 7, end.y + 10);
    await page.mouse.down();
    await page.mouse.move(end.x + end.width / 2, end.y + 10);
    await page.mouse.up();
    await textOf(page, '#status').toContain('2 frames in 0.2 s');
    await textOf(page, '#kept').toBe('Keeping 0:00.0 to 0:00.2');
    await page.getByLabel('The moment on show').press('End');
    await textOf(page, '#notices').toContain('outside the part that is kept');

    await choose(page, 'frames', 'first');
    await textOf(page, '#notices').toBe('The file has 3 frames, and only frame 1 was converted.Animate it');
    await page.getByLabel('The moment on show').press('End');
    await expectDownload(page, 'Download .BIN', served(url, 'convert?download=bin&frame=2&contrast=1.5', gif));
    expect(posts(requests).filter((path) => path !== '/decode')).toEqual(['/uploads', ...Array(4).fill('/convert')]);

    await openFiles(page, { 'spin.bin': bytes });
    await textOf(page, '#status').toBe('Hi-res · 3 frames in 0.3 s');
    await page.getByLabel('The moment on show').press('End');
    await expect.poll(async () => last.equals(await pixelsOf(await previewOf(page))), SOON).toBe(true);
  });

  it('makes a batch of several, names the one that failed, and tries new settings on one first', async () => {
    const { page, url, requests } = await open();
    const [a, c] = await Promise.all([0, 180].map(small));
    await openFiles(page, {
      'a.png': a,
      [`${MARKUP}.jpg`]: PHOTO.subarray(0, 9000),
      'c.png': c,
      'OLD.BIN': screenOf(42),
    });
    await textOf(page, '#status').toBe('2 of 3 pictures converted · 1 failed');
    await textOf(page, '#gallery [data-status="failed"] .name').toBe(`${MARKUP}.jpg`);
    await button(page, 'Show why').click();
    await button(page, 'Convert what is left').waitFor();
    expect(await page.locator('#injected').count()).toBe(0);
    await button(page, 'c.png').click();
    await page.getByRole('img', { name: /^c\.png/ }).waitFor();
    await expectDownload(page, 'This .BIN', served(url, 'convert?download=bin', c));
    expect((await download(page, 'Download ZIP')).bytes.includes('c.bin')).toBe(true);
    await page.reload();
    await button(page, 'Add all 3').waitFor();

    await choose(page, 'invert', true);
    const inverted = await pixelsOf(await served(url, 'convert?download=png&invert=true', a));
    expect(inverted.equals(await pixelsOf(await previewOf(page)))).toBe(true);
    expect([await button(page, 'Download ZIP').isDisabled(), posts(requests)]).toEqual([true, ['/batches']]);
    await button(page, 'Apply to all').click();
    await expectDownload(page, 'This .BIN', served(url, 'convert?download=bin&invert=true', a));
    await textOf(page, '#curl').toContain('/batches?download=zip&invert=true');

    await button(page, 'c.png').click();
    await button(page, 'Edit this one by itself').click();
    await textOf(page, '#source-name').toBe('c.png');
    await choose(page, 'invert', false);
    await choose(page, 'crop', '0,0,35,24');
    await button(page, 'Back to the batch, with this edit').click();
    await expectDownload(page, 'This .BIN', served(url, 'convert?download=bin&crop=0,0,35,24', c));
    await button(page, 'a.png').click();
    await expectDownload(page, 'This .BIN', served(url, 'convert?download=bin&invert=true', a));
  });

  it('shows progress during a batch, and stops it', async () => {
    const { page } = await open('?quality=best');
    const following = page.waitForRequest('**/batches/*/events');
    const picture = await small(0);
    await pick(page, Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`${index}.png`, picture])));
    const batchUrl = (await following).url().replace('/events', '');
    expect(await page.locator('#progress').isVisible()).toBe(true);
    await button(page, 'Stop').dispatchEvent('click');
    await expect.poll(async () => (await (await fetch(batchUrl)).json()).status, SOON).toBe('cancelled');
    await textOf(page, '#gallery li:last-child').toContain('Stopped');
  });

  it('shows several screen files, and arranges them on as many disks as they need', async () => {
    const { page, requests } = await open();
    const screens = Array.from({ length: 18 }, (_, index) => [`S${index}.BIN`, screenOf(0x7f - index)]);
    await openFiles(page, Object.fromEntries(screens));
    await textOf(page, '#main-options .fold-note').toBe('A finished screen is shown as it is.');
    await choose(page, 'seenOn', 'amber');
    const centre = sharp(await previewOf(page)).extract({ left: 280, top: 192, width: 1, height: 1 });
    expect([...(await centre.raw().toBuffer())]).toEqual([255, 176, 0, 255]);
    await textOf(page, '#curl').toContain('/render?display=amber');
    await button(page, 'S1.BIN').click();
    await expectDownload(page, 'Download .BIN', screenOf(0x7e));

    await button(page, 'Add all 18').click();
    const fullness = () => expect.poll(() => page.locator('.sleeve .caption').allTextContents(), SOON);
    await fullness().toEqual(['17 pictures · 100% full', expect.stringMatching(/^1 picture · \d% full/)]);
    await page.locator('.disk li canvas').first().waitFor();
    await expectAccessible(page);
    await button(page, 'Move S17.BIN earlier').click();
    await button(page, 'Remove S0.BIN').click();
    await fullness().toEqual(['17 pictures · 100% full']);
    await button(page, 'Undo').last().click();
    await page.locator('.disk li').nth(17).waitFor();
    await page.locator('.disk li').nth(0).dragTo(page.locator('.disk li').nth(2));
    await textOf(page, '.disk:first-child li:nth-child(3) .name').toBe('S0.BIN');

    // A slideshow has two tracks for each picture, after the one that boots.
    const orderOn = async (disk, count) => {
      const { bytes } = await download(page, disk);
      return Array.from({ length: count }, (_, slide) => 0x7f - bytes[4096 + slide * 8192]);
    };
    expect(await orderOn('Download disk 1', 17)).toEqual([1, 2, 0, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 17]);
    expect(await orderOn('Download disk 2', 1)).toEqual([16]);
    await page.getByLabel('Kind').selectOption('po800');
    await button(page, 'Download disk').waitFor();
    await give(page, 'drop', 'dropped.png', await small(0));
    await textOf(page, '.disk li:last-child .name').toBe('dropped.png');
    await page.reload();
    await button(page, 'Your disk (19)').click();
    expect((await download(page, 'Download disk')).bytes).toHaveLength(819_200);
    expect(posts(requests)).toEqual([]);
  });
});
