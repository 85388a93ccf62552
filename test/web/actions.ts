import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import sharp from 'sharp';
import { expect } from 'vitest';
import { SOON } from './browser.js';

export const PHOTO = readFileSync('samples/astronaut.jpg');
export const SAMPLE_CROP = 'crop=0,0,512,351';
export const PHONE = { viewport: { width: 360, height: 740 }, deviceScaleFactor: 3, hasTouch: true };
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const textOf = (page, selector) => expect.poll(() => page.locator(selector).textContent(), SOON);
export const queryOf = async (page) => new URLSearchParams(await page.evaluate(() => location.search));
export const pixelsOf = (png) => sharp(png).removeAlpha().raw().toBuffer();
export const posts = (requests) =>
  requests.filter((request) => request.method() === 'POST').map((request) => new URL(request.url()).pathname);

/** Waits until the page has shown the outcome of the last change. */
export function settled(page) {
  return page.locator('#screen[aria-busy="false"]').waitFor();
}

export async function trySample(page) {
  await button(page, 'A photo').click();
  await page.locator('#downloads .key').first().waitFor();
  await settled(page);
}

/** Sets the option's control, whatever kind it is, unfolding it first. */
export async function choose(page, name, value) {
  const field = page.locator(`.bench [data-option="${name}"]`);
  const kind = await field.evaluate((root) => {
    root.closest('details')?.setAttribute('open', '');
    return root.className;
  });
  if (kind.includes('keys')) await field.locator(`[value="${value}"]`).check();
  else if (kind.includes('select')) await field.locator('select').selectOption(value);
  else if (kind.includes('toggle')) await field.locator('input').setChecked(value);
  else {
    const input = field.locator('input, textarea').last();
    await input.fill(value);
    await input.blur();
  }
  await settled(page);
}

export async function pick(page, files, label = 'Choose a picture') {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, label).click()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, bytes]) => ({ name, mimeType: '', buffer: Buffer.from(bytes) })),
  );
}

/** Picks files, and waits until they are on show. */
export async function openFiles(page, files) {
  await pick(page, files);
  const names = Object.keys(files);
  await textOf(page, '#source-name').toBe(names.length === 1 ? names[0] : `${names.length} files`);
  await settled(page);
}

/** Hands the page a file as the browser does at a `drop` or a `paste`. */
export function give(page, type, name, bytes) {
  return page.evaluate(
    ([type, name, base64]) => {
      const data = new DataTransfer();
      data.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      const event =
        type === 'drop'
          ? new DragEvent(type, { dataTransfer: data, bubbles: true, cancelable: true })
          : new ClipboardEvent(type, { clipboardData: data, bubbles: true });
      document.body.dispatchEvent(event);
    },
    [type, name, bytes.toString('base64')],
  );
}

export async function middleOf(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** `meanwhile` runs before the mouse button is let go. */
export async function drag(page, locator, right, down, meanwhile = async () => {}) {
  const { x, y } = await middleOf(locator);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 2 });
  await meanwhile();
  await page.mouse.up();
  await settled(page);
}

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: file.suggestedFilename(), bytes: await buffer(await file.createReadStream()) };
}

export async function expectDownload(page, name, bytes) {
  expect((await download(page, name)).bytes.equals(await bytes), `the bytes of ${name}`).toBe(true);
}

/** What the service itself answers. */
export async function served(url, path, body = PHOTO) {
  const response = await fetch(`${url}/${path}`, { method: 'POST', body });
  expect(response.status).toBe(200);
  return Buffer.from(await response.arrayBuffer());
}

/** What a canvas shows, as a PNG. */
export async function previewOf(page, selector = '#preview') {
  return Buffer.from((await page.locator(selector).evaluate((canvas) => canvas.toDataURL())).split(',')[1], 'base64');
}

/** No finding of axe-core's, of any weight, and no word that is meant for a programmer. */
export async function expectAccessible(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  const findings = await page.evaluate(async () => {
    const { violations } = await axe.run({ resultTypes: ['violations'], preload: false });
    return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`);
  });
  expect(findings).toEqual([]);
  const words = await page.locator('.bench, dialog').allTextContents();
  expect(words.join(' ').match(/.{0,40}(`|[a-z]=\w|--[a-z]|POST |\/(render|convert|batches)).{0,40}/g)).toBeNull();
}
