import { buffer } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { startReceiver } from '../support/receiver.js';
import { startService } from '../support/service.js';
import { CHROMIUM, SOON, useBrowser } from '../web/browser.js';
import { startExample } from './start.js';

describe.skipIf(!CHROMIUM)('the web form', () => {
  const open = useBrowser();

  it('converts from another origin, and shows a refusal', async () => {
    // Each needs the other's address, so the form's port is found first.
    const placeholder = await startReceiver();
    const service = await startService({ CORS_ORIGINS: placeholder.url });
    placeholder.stop();
    const site = await startExample('web-form/serve.mjs', { HGRD_URL: service.url, PORT: String(placeholder.port) });
    const { page } = await open(site.url);

    await page.getByLabel('Picture').setInputFiles('samples/astronaut.jpg');
    await page.getByRole('button', { name: 'Convert' }).click();
    await expect.poll(() => page.locator('img').evaluate((image) => image.naturalWidth), SOON).toBe(560);
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link').click()]);
    expect(await buffer(await download.createReadStream())).toHaveLength(8192);

    await page.getByLabel('Picture').setInputFiles('LICENSE');
    await page.getByRole('button', { name: 'Convert' }).click();
    await expect.poll(() => page.getByRole('status').textContent(), SOON).toMatch(/text/);
  });
});
