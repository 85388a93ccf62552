import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { conversionSchema } from '../../src/contract/options/conversion.js';
import { ALGORITHMS } from '../../src/dither/algorithms/algorithms.js';
import { scratchFolder } from '../support/service.js';
import {
  button,
  choose,
  download,
  drag,
  expectAccessible,
  expectDownload,
  openFiles,
  PHOTO,
  pick,
  pixelsOf,
  posts,
  previewOf,
  queryOf,
  SAMPLE_CROP,
  served,
  settled,
  textOf,
  trySample,
} from './actions.js';
import { CHROMIUM, SOON, usePage } from './browser.js';

describe.skipIf(!CHROMIUM)('the page, editing one picture', () => {
  const open = usePage();

  async function openSample(...given) {
    const opened = await open(...given);
    await trySample(opened.page);
    const expected = (query) => served(opened.url, `convert?name=astronaut&${SAMPLE_CROP}&${query}`);
    return { ...opened, expected };
  }

  it("shows and downloads the service's own bytes in every format, and sends it nothing", async () => {
    const { page, requests, expected } = await openSample();
    const shown = await pixelsOf(await previewOf(page));
    expect(shown.equals(await pixelsOf(await expected('download=png')))).toBe(true);
    const png = await download(page, 'PNG');
    expect([png.name, shown.equals(await pixelsOf(png.bytes))]).toEqual(['astronaut-hgr.png', true]);
    const { name, bytes } = await download(page, 'Download .BIN');
    expect([name, bytes.equals(await expected('download=bin'))]).toEqual(['astronaut.bin', true]);
    await expectDownload(page, 'Bootable disk', expected('download=slideshow'));

    await choose(page, 'syntax', 'merlin');
    await page.getByLabel('Other formats').selectOption('asm');
    await expectDownload(page, 'Save', expected('download=asm&syntax=merlin'));
    await choose(page, 'scanlines', true);
    const lined = await pixelsOf(await expected('download=png&scanlines=true'));
    expect(lined.equals(await pixelsOf(await previewOf(page)))).toBe(true);
    expect(posts(requests)).toEqual([]);
  });

  it('redraws while a slider is held, from neutral in the middle, and never saves a draft', async () => {
    const { page, expected } = await openSample('?quality=best');
    const slider = page.getByRole('slider', { name: 'Brightness' });
    expect(await slider.evaluate(({ min, value, max }) => [min, value, max])).toEqual(['-100', '0', '100']);
    const before = await previewOf(page);
    await drag(page, slider, 20, 0, () =>
      expect.poll(async () => before.equals(await previewOf(page)), SOON).toBe(false),
    );
    expect(Number((await queryOf(page)).get('brightness'))).toBeGreaterThan(1);

    const saving = page.waitForEvent('download');
    await slider.evaluate((input) => {
      Object.assign(input, { value: 50 }).dispatchEvent(new Event('input'));
      document.querySelector('#downloads button').click();
    });
    const saved = await buffer(await (await saving).createReadStream());
    expect(saved.equals(await expected('download=bin&quality=best&brightness=2'))).toBe(true);
  });

  it('changes the download with "made for" and a palette, and never with "seen on"', async () => {
    const { page, url, expected } = await openSample();
    const bytes = await expected('download=bin');
    await choose(page, 'seenOn', 'green');
    await expectDownload(page, 'Download .BIN', bytes);
    const onGreen = await pixelsOf(await served(url, 'render?display=green', bytes));
    expect(onGreen.equals(await pixelsOf(await previewOf(page)))).toBe(true);
    await button(page, 'Make it for Green').click();
    await expectDownload(page, 'Download .BIN', expected('download=bin&display=green'));

    const colours = 'black,teal,purple,white,red,blue';
    await choose(page, 'display', 'rgb');
    await choose(page, 'palette', 'own');
    await page.getByLabel('Your own colours').fill(colours);
    await expectDownload(page, 'Download .BIN', expected(`download=bin&display=rgb&palette=${colours}`));
  });

  it('has a control for every option, which says why it does not apply, and words for a bad value', async () => {
    const { page } = await openSample('?quality=fast');
    const namesIn = (selector) =>
      page.locator(selector).evaluateAll((fields) => fields.map(({ dataset }) => dataset.option));
    expect(await namesIn('[data-option]')).toEqual(expect.arrayContaining(Object.keys(conversionSchema.shape)));
    const tuning = new Set(Object.values(ALGORITHMS).flatMap(({ reads }) => reads));
    for (const [name, { reads }] of Object.entries(ALGORITHMS)) {
      await choose(page, 'algorithm', name);
      await textOf(page, '#error').toBe('');
      const live = await namesIn('[data-option]:has(input:enabled, select:enabled)');
      expect(live.filter((option) => tuning.has(option)).sort()).toEqual(reads.toSorted());
    }
    await textOf(page, '#option-matrixSize-hint').toBe('Only when Algorithm is Ordered.');

    await choose(page, 'contrast', '9');
    await textOf(page, '#error').toMatch(/^Contrast must be .* 0 to 4/);
    expect(await page.locator('#option-contrast').getAttribute('aria-invalid')).toBe('true');
    expect(await button(page, 'Download .BIN').isDisabled()).toBe(true);
    for (const fold of await page.locator('.bench details:not([open]) summary').elementHandles()) await fold.click();
    await expectAccessible(page);
    await button(page, 'Reset “Contrast”').click();
    expect((await download(page, 'Download .BIN')).bytes).toHaveLength(8192);
    await button(page, 'Reset options').click();
    expect(String(await queryOf(page))).toBe('');
  });

  it('compares modes and styles, then on request every algorithm, and takes the chosen one', async () => {
    const { page, requests } = await openSample('?quality=fast');
    await button(page, 'Compare').click();
    const distinctOn = (shelf) =>
      page
        .locator(`[data-shelf="${shelf}"] canvas:not([hidden])`)
        .evaluateAll((all) => new Set(all.map((canvas) => canvas.toDataURL())).size);
    await expect.poll(() => distinctOn('style'), SOON).toBe(3);
    expect([await distinctOn('mode'), await distinctOn('algorithm')]).toEqual([6, 0]);
    await page.getByText('Algorithms', { exact: true }).click();
    await expect.poll(() => distinctOn('algorithm'), SOON).toBe(Object.keys(ALGORITHMS).length);
    await expectAccessible(page);
    await page.getByRole('button', { name: /^Ordered/ }).click();
    await textOf(page, '#status').toContain('Ordered');
    expect(posts(requests)).toEqual([]);
  });

  it('copies a curl command that gives the same bytes, with a caption and an overlay', async () => {
    const { page } = await openSample('?display=applewin');
    const folder = scratchFolder();
    const logo = join(folder, 'logo.png');
    await sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } }).toFile(logo);
    await choose(page, 'caption', `It's <b>"café"</b> & $HOME`);
    await pick(page, { 'logo.png': readFileSync(logo) }, 'Choose an overlay');
    await choose(page, 'overlaySize', '20');
    await choose(page, 'brightness', '1.25');
    await button(page, 'Copy command').click();
    await button(page, 'Copied').waitFor();
    const command = await page.evaluate(() => navigator.clipboard.readText());
    expect(command).toMatch(/brightness=1.25.*caption=.*overlaySize=20/);
    await promisify(execFile)('sh', ['-c', command], { cwd: folder });
    await expectDownload(page, 'Download .BIN', readFileSync(join(folder, 'astronaut.bin')));
  });

  it('makes lo-res and sheets, and says which files they cannot be', async () => {
    const { page, url } = await open('?mode=lores');
    const plain = await sharp(PHOTO).resize(56, 16, { fit: 'fill' }).png().toBuffer();
    // A gamma of 2.2, as ImageMagick states it, which a browser left to itself would take to be darker than sRGB.
    const gamma = Buffer.from('0000000467414d410000b18f0bfc6105', 'hex');
    const sheet = Buffer.concat([plain.subarray(0, 33), gamma, plain.subarray(33)]);
    await openFiles(page, { 'sheet.png': sheet });
    await expectDownload(page, 'Download .BIN', served(url, 'convert?download=bin&mode=lores', sheet));
    await textOf(page, '#mode-facts').toContain('40 × 48');
    await button(page, 'Load by cassette').click({ force: true });
    await textOf(page, '#error').toContain('not for lo-res');
    await choose(page, 'mode', 'sprite');
    await page.getByLabel('Sheet', { exact: true }).fill('4x1');
    await textOf(page, '#status').toContain('Cells of 14 × 16');
    await expectDownload(page, 'Download .BIN', served(url, 'convert?download=bin&mode=sprite&sheet=4x1', sheet));
    await choose(page, 'sheet', '5x1');
    await expectAccessible(page);
    await button(page, 'Cut it 7 × 1').click();
    await textOf(page, '#status').toContain('Cells of 8 × 16');
    await choose(page, 'mode', 'dhgr');
    await choose(page, 'algorithm', 'buckels');
    await textOf(page, '#error p').toBe('Algorithm “Buckels” cannot make “Double hi-res”.');
  });

  it('makes Super Hi-Res, which has its own shape and files and no monitor to choose', async () => {
    const { page, url } = await open('?mode=shr&display=green');
    await trySample(page);
    const expected = (format) => served(url, `convert?name=astronaut&mode=shr&crop=0,0,512,320&download=${format}`);
    await expectDownload(page, 'Download .BIN', expected('bin'));
    await textOf(page, '#mode-facts').toContain('320 × 200');
    expect(await page.locator('#seen-on input:enabled').count()).toBe(0);
    await choose(page, 'mode', 'shr3200');
    const { bytes } = await download(page, 'APF');
    await openFiles(page, { 'PICTURE#c00002': bytes });
    await textOf(page, '#status').toBe('Super Hi-Res 3200 · 38,400 bytes');
  });

  it('plays the cassette sound beside its keystrokes', async () => {
    const { page, expected } = await openSample('?page=2');
    await button(page, 'Load by cassette').click();
    await textOf(page, '#cassette-keys').toMatch(/^CALL -151\n.*4000\.5FFFR/);
    await button(page, 'Play the sound').click();
    await expect.poll(() => page.locator('audio').evaluate(({ currentTime }) => currentTime), SOON).toBeGreaterThan(0);
    await expectDownload(page, 'Save as WAV', expected('download=wav&page=2'));
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await expect.poll(() => page.locator('audio').evaluate(({ paused }) => paused), SOON).toBe(true);
  });

  it('works by keyboard alone', async () => {
    const { page, url } = await open();
    const tabTo = async (target) => {
      for (let presses = 0; presses < 20; presses++) {
        await page.keyboard.press('Tab');
        if (await target.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error(`Tab never reaches ${target}.`);
    };
    await settled(page);
    await expectAccessible(page);
    await tabTo(button(page, 'A photo'));
    await page.keyboard.press('Enter');
    await tabTo(button(page, 'Download .BIN'));
    const [file] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
    const saved = await buffer(await file.createReadStream());
    expect(saved.equals(await served(url, `convert?download=bin&${SAMPLE_CROP}`))).toBe(true);
    await tabTo(page.getByRole('slider', { name: 'Brightness' }));
    await page.keyboard.press('ArrowRight');
    expect((await queryOf(page)).get('brightness')).toBe('1.03');
  });
});
