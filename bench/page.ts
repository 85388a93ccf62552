// The web page in Chromium, with a 12-megapixel photo: npm run bench:page
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import sharp from 'sharp';
import { scratchFolder, startService } from '../test/support/service.js';
import { LAUNCH } from '../test/web/shared.js';
import { milliseconds, printTable } from './support/measure.js';

const DRAG_MS = 3000;
/** As often as a mouse reports to a 60 Hz screen. */
const MOVE_MS = 16;

/** Runs in the page. It counts the pictures drawn on the monitor, and notes the longest wait between two frames. */
const WATCH = `{
  window.seen = { redraws: 0, longestMs: 0 };
  for (const name of ['drawImage', 'putImageData']) {
    const draw = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...given) {
      if (this.canvas.id === 'preview') seen.redraws++;
      draw.apply(this, given);
    };
  }
  let last;
  requestAnimationFrame(function watch(now) {
    seen.longestMs = Math.max(seen.longestMs, now - (last ?? now));
    last = now;
    requestAnimationFrame(watch);
  });
}`;

const settled = (page: Page): Promise<void> => page.locator('#screen[aria-busy="false"]').waitFor();

async function watched(
  page: Page,
  action: () => Promise<unknown>,
): Promise<{ ms: number; redraws: number; longestMs: number }> {
  await page.evaluate('seen = { redraws: 0, longestMs: 0 }');
  const ms = await milliseconds(action);
  return { ms, ...(await page.evaluate<{ redraws: number; longestMs: number }>('seen')) };
}

/** Swings the mouse to and fro with its button down, never resting on one value. */
async function drag(
  page: Page,
  what: string,
  selector: string,
  [right, down]: number[],
): Promise<Record<string, string>> {
  const box = await page.locator(selector).boundingBox();
  if (!box) throw new Error(`${selector} is not on the page.`);
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  const { ms, redraws, longestMs } = await watched(page, async () => {
    for (let move = 0, end = performance.now() + DRAG_MS; performance.now() < end; move++) {
      const swing = Math.abs((move % 40) - 20) / 10 - 1;
      await Promise.all([
        page.mouse.move(x + right * swing, y + down * swing),
        new Promise((done) => setTimeout(done, MOVE_MS)),
      ]);
    }
  });
  await page.mouse.up();
  await settled(page);
  return {
    dragging: what,
    'redraws a second': ((1000 * redraws) / ms).toFixed(0),
    'longest frame': `${longestMs.toFixed(0)} ms`,
  };
}

const sample = readFileSync(new URL('../samples/astronaut.jpg', import.meta.url));
const photo = join(scratchFolder(), 'photo.jpg');
await sharp(sample).resize(3000, 4000).jpeg({ quality: 95 }).toFile(photo);
const [service, browser] = await Promise.all([startService(), chromium.launch(LAUNCH)]);
const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
let [received, uploads] = [0, 0];
page.on('response', (response) => {
  received += Number(response.headers()['content-length'] ?? 0);
  if (response.request().method() === 'POST') uploads++;
});
await page.addInitScript(WATCH);
await page.goto(`${service.url}/?fit=cover`);
await settled(page);
const pageBytes = received;

const opening = await watched(page, async () => {
  await page.locator('#files').setInputFiles(photo);
  await page.locator('#downloads .key').first().waitFor();
});
const comparing = await watched(page, async () => {
  await page.locator('#compare').click();
  await page.locator('#tiles [open] canvas[hidden]').first().waitFor({ state: 'detached' });
});
await page.keyboard.press('Escape');

const drags = [
  await drag(page, 'a slider', '#option-brightness', [40, 0]),
  await drag(page, 'the crop box', '#crop', [0, 60]),
];
await page.locator('#option-mode').selectOption('dhgr');
drags.push(await drag(page, 'a slider, in double hi-res', '#option-contrast', [40, 0]));
await page.locator('#option-mode').selectOption('hgr');
await page.setViewportSize({ width: 1920, height: 1080 });
drags.push(await drag(page, 'a slider, in a 1920×1080 window', '#option-contrast', [40, 0]));
await Promise.all([browser.close(), service.stop()]);

printTable(drags);
printTable([
  {
    'the page, compressed': `${(pageBytes / 1000).toFixed(0)} kB`,
    'opening the photo': `${opening.ms.toFixed(0)} ms`,
    'filling Compare': `${comparing.ms.toFixed(0)} ms`,
    uploads,
  },
]);
