import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { SOON } from './browser.js';

export const PHOTO = readFileSync('samples/astronaut.jpg');

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const textOf = (page, selector) => expect.poll(() => page.locator(selector).textContent(), SOON);
export const submissions = (requests) => requests.filter((request) => request.method() === 'POST');

/** Waits until the page has shown the outcome of the last change. */
export function settled(page) {
  return page.locator('#screen[aria-busy="false"]').waitFor();
}

export async function trySample(page) {
  await button(page, 'Try the sample').click();
  await settled(page);
}

export async function pick(page, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Choose a picture').click()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, bytes]) => ({ name, mimeType: '', buffer: Buffer.from(bytes) })),
  );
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

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** What the monitor shows, as a PNG. */
export async function previewOf(page) {
  return Buffer.from((await page.locator('#preview').evaluate((canvas) => canvas.toDataURL())).split(',')[1], 'base64');
}
