import sharp from 'sharp';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  button,
  choose,
  download,
  drag,
  expectAccessible,
  expectDownload,
  middleOf,
  openFiles,
  PHONE,
  PHOTO,
  pick,
  pixelsOf,
  posts,
  previewOf,
  queryOf,
  served,
  settled,
  textOf,
  trySample,
} from './actions.js';
import { CHROMIUM, SOON, usePage } from './browser.js';

const cropOf = async (page) => (await page.locator('#option-crop').inputValue()).split(',').map(Number);

/** Whether the middle of each is in the window, with nothing over it. */
const isInView = (page, ...selectors) =>
  page.evaluate(
    (selectors) =>
      selectors.map((selector) => {
        const { x, y, width, height } = document.querySelector(selector).getBoundingClientRect();
        return Boolean(document.elementFromPoint(x + width / 2, y + height / 2)?.closest(selector));
      }),
    selectors,
  );

describe.skipIf(!CHROMIUM)('the page, cropping, inspecting and keeping the work', () => {
  const open = usePage();

  it('crops by mouse and by keys, always in the shape of the screen', async () => {
    const { page, url } = await open();
    const large = await sharp(PHOTO).resize(1200, 1200).jpeg().toBuffer();
    await openFiles(page, { 'large.jpg': large });
    // All of the picture is on the screen at first, and so is inside the box.
    expect(await page.locator('#crop').boundingBox()).toEqual(await page.locator('#plate').boundingBox());
    await button(page, 'Fill the screen').click();
    expect(await cropOf(page)).toEqual([0, 189, 1200, 823]);
    await drag(page, page.locator('.handle.se'), -40, -30);
    const [left, top, width, height] = await cropOf(page);
    expect([left, width < 1100, Math.abs(width / (280 / 192) - height) < 1]).toEqual([0, true, true]);
    await drag(page, page.locator('#crop'), 500, 0);
    expect(await cropOf(page)).toEqual([1200 - width, top, width, height]);
    await expectDownload(page, 'Download .BIN', served(url, `convert?download=bin&crop=${await cropOf(page)}`, large));

    await page.locator('#crop').press('ArrowUp');
    expect((await cropOf(page))[1]).toBeLessThan(top);
    await page.locator('#crop').press('Shift+ArrowLeft');
    expect((await cropOf(page))[2]).toBeLessThan(width);
    await choose(page, 'rotate', '90');
    const [, , across, down] = await cropOf(page);
    expect(down / across).toBeCloseTo(280 / 192, 2);
    await button(page, 'Remove the crop').click();
    await settled(page);
    expect(await page.locator('#option-crop').inputValue()).toBe('');
  });

  it('fits a phone in the dark, and crops by touch', async () => {
    const { page } = await open('', { ...PHONE, colorScheme: 'dark' });
    await trySample(page);
    const devicePixels = await page.locator('#preview').evaluate((canvas) => [canvas.width, canvas.clientWidth * 3]);
    expect(devicePixels[0]).toBeGreaterThan(900);
    expect(await isInView(page, '#downloads .key', '#option-brightness')).toEqual([true, true]);
    expect(devicePixels[0]).toBeCloseTo(devicePixels[1], -1);

    await page.locator('#crop').evaluate((box) => box.scrollIntoView());
    const { x, y } = await middleOf(page.locator('#crop'));
    const browser = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => browser.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x, y });
    await touch('touchMove', { x, y: y + 120 });
    await touch('touchEnd');
    await expect.poll(() => cropOf(page), SOON).toEqual([0, 161, 512, 351]);

    await page.locator('details').evaluateAll((folds) => folds.map((fold) => fold.toggleAttribute('open')));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await page.evaluate(() => scrollTo(0, 0));
    await expectAccessible(page);
  });

  it('grows with the window and fills the whole screen, with Download always in view', async () => {
    const { page } = await open('?seenOn=mono');
    const usual = page.viewportSize();
    onTestFinished(() => page.setViewportSize(usual));
    await openFiles(page, { 'GREY.BIN': Buffer.alloc(8192, 0x2a) });
    for (const [width, height, across] of [
      [1920, 1080, 1400],
      [1366, 657, 840],
    ]) {
      await page.setViewportSize({ width, height });
      await expect.poll(() => page.locator('#preview').evaluate((canvas) => canvas.width), SOON).toBe(across);
      expect(await isInView(page, '#downloads .key', '#full-screen')).toEqual([true, true]);
    }
    // Moiré would give the finest stripes other greys than black and white.
    expect(new Set(await pixelsOf(await previewOf(page))).size).toBe(2);
    await button(page, 'Full screen').click();
    await page.locator('#monitor:fullscreen [aria-pressed="true"]').click();
    await page.locator('#monitor:not(:fullscreen)').waitFor();
  });

  it('zooms in to single dots, and names the byte that each comes from', async () => {
    const { page } = await open('?seenOn=mono');
    const screen = Buffer.alloc(8192);
    // Pixel 140 of row 96, which is dots 280 and 281.
    screen[0x228 + 20] = 1;
    await openFiles(page, { 'DOT.BIN': screen });
    const { x, y } = await middleOf(page.locator('#screen'));
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, -100);
    await textOf(page, '#zoom').toBe('2×');
    await button(page, 'Zoom out').click();
    for (let presses = 0; presses < 4; presses++) await button(page, 'Zoom in').click();
    const litArea = async () => {
      const lit = await sharp(await previewOf(page))
        .removeAlpha()
        .threshold(128)
        .png()
        .toBuffer();
      const { info } = await sharp(lit).trim().toBuffer({ resolveWithObject: true });
      return [-info.trimOffsetLeft, -info.trimOffsetTop, info.width, info.height];
    };
    expect(await litArea()).toEqual([280, 192, 32, 32]);
    await page.mouse.move(x + 20, y + 10);
    await textOf(page, '#readout').toBe('Dot 281, row 96: lit · $223C = $01');
    await drag(page, page.locator('#screen'), -100, 50);
    expect(await litArea()).toEqual([180, 242, 32, 32]);
    await page.locator('#screen').press('ArrowLeft');
    expect((await litArea())[0]).toBe(236);
    await expectAccessible(page);
  });

  it('wipes between the untouched original and the result', async () => {
    const { page } = await open('?invert=true');
    const flat = sharp({ create: { width: 280, height: 192, channels: 3, background: '#c86432' } });
    await openFiles(page, { 'flat.png': await flat.png().toBuffer() });
    await button(page, 'Before / after').click();
    await drag(page, page.locator('#wipe'), -140, 0);
    await page.locator('#wipe').press('ArrowRight');
    expect(await page.locator('#wipe').getAttribute('aria-valuenow')).toBe('30');
    const [seen, after] = await Promise.all(
      [page.locator('#screen').screenshot(), previewOf(page)].map(async (png) => pixelsOf(await png)),
    );
    const at = (pixels, x) => [...pixels.subarray((300 * 560 + x) * 3).subarray(0, 3)];
    expect([at(seen, 160), at(seen, 180)]).toEqual([[200, 100, 50], at(after, 180)]);
    await expectAccessible(page);
  });

  it('brings back the picture and its settings at a reload, with no second upload, until it is closed', async () => {
    const { page, url, requests } = await open('?mode=dhgr&fit=sideways&crop=0,0,9,9');
    await textOf(page, '#link-text').toMatch(/sets Mode “Double hi-res”.*left out: “Crop”.*impossible value for “Fit”/);
    await openFiles(page, { 'scan.tif': await sharp(PHOTO).resize(200).tiff().toBuffer() });
    await textOf(page, '#source-facts').toContain('200 × 200');
    expect(await page.locator('#option-crop').inputValue()).toBe('');
    await choose(page, 'contrast', '1.5');
    await page.locator('#crop').press('ArrowUp');
    const { bytes } = await download(page, 'Download .BIN');
    expect([...(await queryOf(page)).keys()]).toEqual(['mode', 'contrast']);
    await page.reload();
    await expectDownload(page, 'Download .BIN', bytes);
    expect([bytes.length, posts(requests)]).toEqual([16_384, ['/uploads', '/decode']]);

    const later = await page.context().newPage();
    await later.goto(url);
    await button(later, 'Go on with scan.tif').click();
    await expectDownload(later, 'Download .BIN', bytes);
    await button(later, 'Close the picture').click();
    await later.locator('[data-kind="none"]').waitFor();

    const keptCount = () =>
      page.evaluate(
        () =>
          new Promise((resolve) => {
            indexedDB.open('hgrd').onsuccess = ({ target }) => {
              target.result.transaction('kept').objectStore('kept').count(IDBKeyRange.lowerBound('work')).onsuccess = (
                event,
              ) => resolve(event.target.result);
            };
          }),
      );
    await expect.poll(keptCount, SOON).toBe(1);
    await later.close();
    await button(page, 'Close the picture').click();
    await expect.poll(keptCount, SOON).toBe(0);
  });

  it('undoes a whole drag at once, and even the opening of another picture', async () => {
    const { page } = await open();
    await trySample(page);
    const first = await previewOf(page);
    await drag(page, page.getByRole('slider', { name: 'Contrast' }), 30, 0);
    const [second, query] = [await previewOf(page), String(await queryOf(page))];
    await openFiles(page, { 'other.png': await sharp(PHOTO).resize(40).png().toBuffer() });
    expect([...(await queryOf(page)).keys()]).toEqual(['contrast']);

    const shows = (picture) => expect.poll(async () => picture.equals(await previewOf(page)), SOON).toBe(true);
    await button(page, 'Undo').click();
    await shows(second);
    await page.keyboard.press('Control+z');
    await shows(first);
    await page.keyboard.press('Control+Shift+z');
    await shows(second);
    expect(String(await queryOf(page))).toBe(query);
  });

  it('keeps a good picture when a bad file comes, and offers what is left of one that is cut short', async () => {
    const { page, requests } = await open();
    await trySample(page);
    const { bytes } = await download(page, 'Download .BIN');
    await pick(page, { 'notes.txt': 'Only words.' });
    await textOf(page, '#error').toMatch(/^“notes.txt” was not opened.*text/);
    await pick(page, { 'game.dsk': Buffer.alloc(143_360) });
    await textOf(page, '#error').toContain('It is a disk image.');
    await pick(page, { 'a.png': 'Only words.', 'b.png': PHOTO.subarray(0, 20_000) });
    await textOf(page, '#error').toMatch(/^Nothing in the 2 files was converted/);
    await textOf(page, '#source-name').toBe('astronaut.jpg');
    await settled(page);
    await expectDownload(page, 'Download .BIN', bytes);

    requests.length = 0;
    await pick(page, { 'half.jpg': PHOTO.subarray(0, 40_000) });
    await button(page, 'Convert what is left').waitFor();
    await expectAccessible(page);
    await button(page, 'Convert what is left').click();
    await textOf(page, '#source-name').toBe('half.jpg');
    await textOf(page, '#notices').toMatch(/truncated|cut short/);
    await button(page, 'Dismiss this warning').first().click();
    await textOf(page, '#notices').not.toMatch(/truncated|cut short/);
    expect(posts(requests)).toEqual(['/uploads', '/decode', '/decode']);
  });
});
