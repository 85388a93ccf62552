import { get } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import sharp from 'sharp';
import { beforeAll, describe, expect, it } from 'vitest';
import { startService } from '../support/service.js';
import { button, download, expectAccessible, openFiles, PHOTO, pick, posts, textOf, trySample } from './actions.js';
import { CHROMIUM, useBrowser } from './browser.js';

let url;
beforeAll(async () => {
  ({ url } = await startService({ API_KEYS: 'open-sesame', MAX_UPLOAD_BYTES: '50000' }));
});

describe("the page's files", () => {
  async function fetchRaw(path, headers = {}) {
    const response = await new Promise((resolve) => get(`${url}/${path}`, { headers }, resolve));
    return { status: response.statusCode, headers: response.headers, bytes: await buffer(response) };
  }

  it('are compressed, and kept for good under names that change with them', async () => {
    const assets = String((await fetchRaw('')).bytes).match(/assets\/[^"]+/g);
    expect(assets.length).toBeGreaterThan(5);
    for (const path of ['', ...assets]) {
      const plain = await fetchRaw(path);
      expect([path, plain.status, plain.headers['content-encoding']]).toEqual([path, 200, undefined]);
      for (const [encoding, unpack] of Object.entries({ br: brotliDecompressSync, gzip: gunzipSync })) {
        const { headers, bytes } = await fetchRaw(path, { 'accept-encoding': encoding });
        expect(headers).toMatchObject({
          'content-encoding': encoding,
          'content-type': plain.headers['content-type'],
          'cache-control': path ? 'public, max-age=31536000, immutable' : 'no-cache',
          vary: 'accept-encoding',
        });
        expect(unpack(bytes).equals(plain.bytes)).toBe(true);
      }
    }
    for (const path of assets) expect(path).toMatch(/-\w{8}\.\w+$/);
  });

  it('are not sent again while they are the same', async () => {
    for (const path of ['', 'samples/astronaut.jpg']) {
      const { headers } = await fetchRaw(path, { 'accept-encoding': 'br' });
      expect((await fetchRaw(path, { 'accept-encoding': 'br', 'if-none-match': headers.etag })).status).toBe(304);
    }
  });
});

describe.skipIf(!CHROMIUM)('the pages of a service with API keys', () => {
  const open = useBrowser();

  it('asks for a key until it gets a good one, remembers it, and keeps it out of the curl command', async () => {
    const { page, requests } = await open(url);
    await trySample(page);
    await textOf(page, '#curl').toContain('Bearer $HGRD_API_KEY');
    await pick(page, { 'long.mp4': Buffer.alloc(60_001) });
    await textOf(page, '#error').toContain('It is 60 kB, and this service takes files of up to 50 kB.');
    await pick(page, { 'A.BIN': Buffer.alloc(8192), 'long.mp4': Buffer.alloc(60_001) });
    await textOf(page, '#error').toContain('Left out 1 file as too large to send: “long.mp4”.');
    expect(posts(requests)).toEqual([]);

    const scan = await sharp(PHOTO).resize(32).tiff().toBuffer();
    const keyField = page.getByLabel('API key', { exact: true });
    await pick(page, { 'scan.tif': scan });
    await button(page, 'Cancel').click();
    await textOf(page, '#error').toContain('needs an API key');
    await button(page, 'Enter a key').click();
    await keyField.fill('wrong');
    await keyField.press('Enter');
    await textOf(page, '#lock-error').toContain('refused');
    await expectAccessible(page);
    await keyField.fill(' open-sesame ');
    await keyField.press('Enter');
    await textOf(page, '#source-name').toBe('scan.tif');
    expect((await download(page, 'Download .BIN')).bytes).toHaveLength(8192);
    expect(await page.content()).not.toContain('open-sesame');

    await page.reload();
    await openFiles(page, { 'other.tif': scan });

    // The reference needs no key, and nothing from another host.
    await page.getByRole('link', { name: 'API reference' }).click();
    await page.locator('[data-path="/convert"]').waitFor();
  });
});
