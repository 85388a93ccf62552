import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder, startService } from '../support/service.js';
import { button, download, give, PHOTO, pick, previewOf, settled, textOf } from './actions.js';
import { CHROMIUM, SOON, useBrowser } from './browser.js';

const MARKUP = '<img id=injected src=x> & "more"';

describe.skipIf(!CHROMIUM)('the page, given files', () => {
  const open = useBrowser();
  let url;
  beforeAll(async () => {
    ({ url } = await startService());
  });

  it.each(['drop', 'paste'])('takes a %s, and shows its name as text', async (type) => {
    const { page } = await open(url);
    await give(page, type, `${MARKUP}.jpg`, PHOTO);
    await settled(page);
    await textOf(page, '#source-name').toBe(`${MARKUP}.jpg`);
    await textOf(page, '#source-facts').toContain('512 × 512');
    expect((await download(page, 'Download .BIN')).bytes).toHaveLength(8192);
    expect(await page.locator('#injected').count()).toBe(0);
  });

  it('explains a file that is no picture, and shows no older result beside it', async () => {
    const { page } = await open(url);
    await pick(page, { 'notes.txt': 'Only words.' });
    await textOf(page, '#error').toMatch(/text/);
    expect(await page.locator('#preview').isVisible()).toBe(false);
  });

  it('converts what the browser cannot draw', async () => {
    const { page } = await open(url);
    await pick(page, { 'scan.tif': await sharp(PHOTO).tiff().toBuffer() });
    await button(page, 'Download .BIN').waitFor();
    await textOf(page, '#original').toContain('No original to show');
  });

  it('warns of dropped frames, and can make a batch of them', async () => {
    const { page } = await open(url);
    const frames = await Promise.all([0, 90, 180].map((angle) => sharp(PHOTO).resize(32).rotate(angle).toBuffer()));
    await pick(page, {
      'spin.gif': await sharp(frames, { join: { animated: true } })
        .gif()
        .toBuffer(),
    });
    await textOf(page, '#warnings').toContain('3 frames');
    await page.locator('summary', { hasText: 'Reading' }).click();
    await page.getByRole('radio', { name: 'All' }).check();
    await textOf(page, '#status').toBe('3 of 3 pictures converted');
    await textOf(page, '#warnings').toBe('');
  });

  it('shows a screen file, with only the options that drawing takes', async () => {
    const { page } = await open(url);
    await give(page, 'drop', 'WHITE.BIN', Buffer.alloc(8192, 0x7f));
    await settled(page);
    expect(await button(page, 'Compare algorithms').isVisible()).toBe(false);
    expect(await page.locator('#option-algorithm').isVisible()).toBe(false);
    await page.getByRole('radio', { name: 'Amber' }).check();
    await settled(page);
    const centre = sharp(await previewOf(page)).extract({ left: 280, top: 192, width: 1, height: 1 });
    expect([...(await centre.raw().toBuffer())]).toEqual([255, 176, 0, 255]);
    await textOf(page, '#curl').toContain('/render?display=amber');
  });

  it('makes a batch of several, names the one that failed, and offers a ZIP and disks', async () => {
    const { page } = await open(url);
    const upsideDown = await sharp(PHOTO).flip().toBuffer();
    await pick(page, { 'a.jpg': PHOTO, [`${MARKUP}.txt`]: 'Only words.', 'c.jpg': upsideDown });
    await settled(page);
    await textOf(page, '#status').toBe('2 of 3 pictures converted · 1 failed');
    await textOf(page, '#batch [data-status="failed"] .name').toBe(`${MARKUP}.txt`);
    expect(await page.locator('#injected').count()).toBe(0);
    await page.getByRole('button', { name: /^c\.jpg/ }).click();
    await page.getByRole('img', { name: /^c\.jpg/ }).waitFor();
    expect((await download(page, 'Download ZIP')).bytes.includes('c.bin')).toBe(true);
    await page.getByLabel('Other formats').selectOption('po800');
    expect((await download(page, 'Save')).bytes).toHaveLength(819_200);
  });

  it('stops a batch', async () => {
    const { page } = await open(url);
    await pick(page, { 'a.jpg': PHOTO });
    await page.getByRole('radio', { name: 'Best' }).check();
    const following = page.waitForRequest('**/batches/*/events');
    await pick(page, Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`${index}.jpg`, PHOTO])));
    const batchUrl = (await following).url().replace('/events', '');
    await button(page, 'Stop').click();
    await expect.poll(async () => (await (await fetch(batchUrl)).json()).status, SOON).toBe('cancelled');
    await textOf(page, '#batch li:last-child').toContain('Stopped');
  });

  it('takes a dropped folder, and keeps its paths', async () => {
    const folder = join(scratchFolder(), 'art');
    mkdirSync(join(folder, 'levels'), { recursive: true });
    for (const name of ['title.jpg', 'levels/10.jpg', 'levels/2.jpg', '.DS_Store'])
      writeFileSync(join(folder, name), PHOTO);
    const { page } = await open(url);
    const browser = await page.context().newCDPSession(page);
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await browser.send('Input.dispatchDragEvent', { type, x: 99, y: 99, data });
    await settled(page);
    expect(await page.locator('#batch .name').allTextContents()).toEqual([
      'art/levels/2.jpg',
      'art/levels/10.jpg',
      'art/title.jpg',
    ]);
  });
});
