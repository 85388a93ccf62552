import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeAll, describe, expect, it } from 'vitest';
import { conversionSchema } from '../../src/contract/options/conversion.js';
import { ALGORITHMS } from '../../src/core/dither/algorithms.js';
import { scratchFolder, startService } from '../support/service.js';
import { button, download, PHOTO, previewOf, settled, submissions, textOf, trySample } from './actions.js';
import { CHROMIUM, SOON, useBrowser } from './browser.js';

const pixelsOf = (png) => sharp(png).removeAlpha().raw().toBuffer();

describe.skipIf(!CHROMIUM)('the page, with one picture', () => {
  const open = useBrowser();
  let url;
  beforeAll(async () => {
    // Every link then has an origin that the page must not use.
    ({ url } = await startService({ PUBLIC_URL: 'http://127.0.0.1:1' }));
  });

  async function openSample(contextOptions) {
    const opened = await open(url, contextOptions);
    await trySample(opened.page);
    return opened;
  }

  async function convertDirectly(query) {
    const response = await fetch(`${url}/convert?name=astronaut&${query}`, { method: 'POST', body: PHOTO });
    return Buffer.from(await response.arrayBuffer());
  }

  it('shows exactly the preview, and downloads every format from the one job', async () => {
    const { page, requests } = await openSample();
    const png = await download(page, 'PNG');
    expect((await pixelsOf(await previewOf(page))).equals(await pixelsOf(png.bytes))).toBe(true);
    expect(await download(page, 'Download .BIN')).toEqual({
      name: 'astronaut.bin',
      bytes: await convertDirectly('download=bin'),
    });
    expect((await download(page, 'Bootable disk')).bytes).toHaveLength(143_360);

    await page.locator('summary', { hasText: 'Files' }).click();
    await page.getByRole('radio', { name: 'Merlin' }).check();
    await page.getByLabel('Other formats').selectOption('asm');
    expect(String((await download(page, 'Save')).bytes)).toBe(
      String(await convertDirectly('download=asm&syntax=merlin')),
    );

    const plain = await previewOf(page);
    await page.locator('summary', { hasText: 'Preview' }).click();
    await page.getByLabel('Scanlines').check();
    await expect.poll(async () => plain.equals(await previewOf(page)), SOON).toBe(false);
    expect(submissions(requests)).toHaveLength(1);
  });

  it('has a control for every option, and neither shows nor sends one that the algorithm ignores', async () => {
    const { page } = await openSample();
    const namesIn = (selector) =>
      page.locator(selector).evaluateAll((fields) => fields.map(({ dataset }) => dataset.option));
    expect(await namesIn('[data-option]')).toEqual(expect.arrayContaining(Object.keys(conversionSchema.shape)));
    await page.getByRole('radio', { name: 'Fast' }).check();
    const tuning = new Set(Object.values(ALGORITHMS).flatMap(({ reads }) => reads));
    for (const [name, { reads }] of Object.entries(ALGORITHMS)) {
      await page.locator('#option-algorithm').selectOption(name);
      await settled(page);
      await textOf(page, '#error').toBe('');
      const shown = await namesIn('[data-option]:not([hidden])');
      expect(shown.filter((option) => tuning.has(option)).sort()).toEqual(reads.toSorted());
    }
    await page.getByRole('radio', { name: 'Sprite' }).check();
    await textOf(page, '#status').toContain('SPRITE');
  });

  it('keeps the last preview and shows progress during slow work, and cancels it at a change', async () => {
    const { page, requests } = await openSample();
    const before = await previewOf(page);
    await page.route('**/events', () => {}, { times: 1 });
    const following = page.waitForRequest('**/events');
    await page.getByRole('radio', { name: 'Best' }).check();
    const staleJob = (await following).url().replace('/events', '');
    expect(await page.locator('#progress').isVisible()).toBe(true);
    expect(before.equals(await previewOf(page))).toBe(true);

    await page.getByRole('radio', { name: 'Green' }).check();
    expect((await download(page, 'Download .BIN')).bytes).toEqual(
      await convertDirectly('download=bin&quality=best&display=green'),
    );
    expect(requests.filter((request) => request.method() === 'DELETE').map((request) => request.url())).toEqual([
      staleJob,
    ]);
  });

  it('says in words what is wrong with an option, and recovers', async () => {
    const { page } = await openSample();
    await page.getByLabel('Contrast, as a number').fill('9');
    await textOf(page, '#error').toMatch(/contrast must be .* 0 to 4/);
    expect(await page.locator('#option-contrast').getAttribute('aria-invalid')).toBe('true');
    expect(await button(page, 'Download .BIN').count()).toBe(0);
    await button(page, 'Reset options').click();
    await button(page, 'Download .BIN').waitFor();
    await textOf(page, '#error').toBe('');
  });

  it('compares every algorithm, and takes the chosen one', async () => {
    const { page } = await openSample();
    await button(page, 'Compare algorithms').click();
    const canvases = page.locator('#tiles canvas:visible');
    await expect.poll(() => canvases.count(), SOON).toBe(Object.keys(ALGORITHMS).length);
    const pictures = await canvases.evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
    expect(new Set(pictures).size).toBe(pictures.length);
    await page.getByRole('button', { name: /^Ordered/ }).click();
    await textOf(page, '#status').toContain('Ordered');
  });

  it('copies a curl command that gives the same bytes', async () => {
    const { page } = await openSample({ permissions: ['clipboard-read', 'clipboard-write'] });
    await page.getByRole('radio', { name: 'Cover' }).check();
    await page.getByLabel('Brightness, as a number').fill('1.25');
    const { bytes } = await download(page, 'Download .BIN');
    await button(page, 'Copy command').click();
    await button(page, 'Copied').waitFor();
    const folder = scratchFolder();
    execFileSync('sh', ['-c', await page.evaluate(() => navigator.clipboard.readText())], {
      cwd: folder,
      stdio: 'pipe',
    });
    expect(readFileSync(join(folder, 'astronaut.bin'))).toEqual(bytes);
    expect(bytes).toEqual(await convertDirectly('download=bin&fit=cover&brightness=1.25'));
  });

  it('works by keyboard alone', async () => {
    const { page } = await open(url);
    const tabTo = async (target) => {
      for (let presses = 0; presses < 20; presses++) {
        await page.keyboard.press('Tab');
        if (await target.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error(`Tab never reaches ${target}.`);
    };
    await tabTo(button(page, 'Try the sample'));
    await page.keyboard.press('Enter');
    await settled(page);
    await tabTo(page.getByRole('radio', { name: 'NTSC' }));
    await page.keyboard.press('ArrowRight');
    await tabTo(button(page, 'Download .BIN'));
    const [file] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
    expect(readFileSync(await file.path())).toEqual(await convertDirectly('download=bin&display=rgb'));
  });

  it('fits a phone, with a name for every control', async () => {
    const { page } = await openSample({ viewport: { width: 360, height: 740 }, deviceScaleFactor: 3, hasTouch: true });
    for (const summary of await page.locator('summary:visible').all()) await summary.click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const devicePixels = await page.locator('#preview').evaluate((canvas) => [canvas.width, canvas.clientWidth * 3]);
    expect(devicePixels[0]).toBeGreaterThan(900);
    expect(devicePixels[0]).toBeCloseTo(devicePixels[1], -1);
    const tree = await page.locator('body').ariaSnapshot();
    expect(tree).toContain('slider "Gamma"');
    expect(tree).not.toMatch(/- (button|slider|spinbutton|combobox|textbox|checkbox|radio|radiogroup)(?! ")\b/);
  });
});
