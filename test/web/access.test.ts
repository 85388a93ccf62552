import { beforeAll, describe, expect, it } from 'vitest';
import { startService } from '../support/service.js';
import { button, download, textOf, trySample } from './actions.js';
import { CHROMIUM, useBrowser } from './browser.js';

describe.skipIf(!CHROMIUM)('the pages of a service with API keys', () => {
  const open = useBrowser();
  let url;
  beforeAll(async () => {
    ({ url } = await startService({ API_KEYS: 'open-sesame' }));
  });

  it('asks for a key until it gets a good one, remembers it, and keeps it out of the curl command', async () => {
    const { page } = await open(url);
    const keyField = page.getByLabel('API key', { exact: true });
    await button(page, 'Try the sample').click();
    await button(page, 'Cancel').click();
    await textOf(page, '#error').toContain('needs an API key');
    await button(page, 'Try again').click();
    await keyField.fill('wrong');
    await keyField.press('Enter');
    await textOf(page, '#lock-error').toContain('refused');
    await keyField.fill(' open-sesame ');
    await keyField.press('Enter');
    expect((await download(page, 'Download .BIN')).bytes).toHaveLength(8192);
    await textOf(page, '#curl').toContain('Bearer $HGRD_API_KEY');
    expect(await page.content()).not.toContain('open-sesame');

    await page.reload();
    await trySample(page);
    await textOf(page, '#status').toContain('dithered');
  });

  it('shows the API reference, with nothing from another host', async () => {
    const { page } = await open(url);
    await page.getByRole('link', { name: 'API reference' }).click();
    await page.locator('[data-path="/convert"]').click();
    await page.getByRole('button', { name: 'Try it out' }).waitFor();
    await textOf(page, '.opblock.is-open').toContain('algorithm');
  });
});
