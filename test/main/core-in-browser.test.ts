import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import sharp from 'sharp';
import { describe, expect, it, onTestFinished } from 'vitest';
import { PHOTO, useDeployment } from '../support/deployment.js';
import { CHROMIUM, useBrowser } from '../web/browser.js';

const CASES = [
  [{}, 'bin'],
  [{ mode: 'dhgr', fit: 'cover', position: 'attention', display: 'applewin' }, 'bin'],
  [{ gamma: 1.3, hue: 20, normalize: true, sharpen: 1, blur: 0.7, rotate: 90, caption: 'Née' }, 'lz4fh'],
  [{ mode: 'lores', pixelSort: 'vertical' }, 'do'],
  [{ mode: 'sprite', sheet: '2x2', width: 14, height: 12, preshift: true }, 'asm'],
  [{ algorithm: 'ordered', crop: '20,10,150,100' }, 'bin'],
];

/** Runs in the page and in the worker alike. */
const PROGRAM = `
  import { convert } from './dist/main/core.js';
  globalThis.makeFiles = async ({ width, height, cases }) => {
    const data = new Uint8ClampedArray(await (await fetch('/pixels')).arrayBuffer());
    const files = [];
    for (const [options, format] of cases) {
      const { bytes } = (await convert(new ImageData(data, width, height), { ...options, name: 'pic' })).file(format);
      files.push(btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')));
    }
    return files;
  };
  if (!globalThis.document) onmessage = async ({ data }) => postMessage(await makeFiles(data));
`;

describe.skipIf(!CHROMIUM)('hgrd/core in Chromium', () => {
  const deployment = useDeployment('embedded');
  const open = useBrowser();

  it("gives the service's bytes, in a page and in a Web Worker", async () => {
    const [width, height] = [330, 250];
    const pixels = await sharp(PHOTO).resize(width, height).ensureAlpha().raw().toBuffer();
    const resolveDir = fileURLToPath(new URL('../..', import.meta.url));
    const bundle = await build({ stdin: { contents: PROGRAM, resolveDir }, bundle: true, write: false });
    const files = {
      '/': ['text/html', '<link rel="icon" href="data:,"><script src="/core.js"></script>'],
      '/core.js': ['text/javascript', bundle.outputFiles[0].text],
      '/pixels': ['application/octet-stream', pixels],
    };
    const server = createServer(({ url }, response) =>
      response.setHeader('content-type', files[url][0]).end(files[url][1]),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());

    const png = await sharp(pixels, { raw: { width, height, channels: 4 } })
      .png()
      .toBuffer();
    const served = [];
    for (const [options, download] of CASES) {
      const query = new URLSearchParams({ ...options, download, name: 'pic' });
      const { status, bytes } = await deployment.post(`/convert?${query}`, png);
      expect(status).toBe(200);
      served.push(bytes.toString('base64'));
    }

    const { page } = await open(`http://127.0.0.1:${server.address().port}/`);
    const task = { width, height, cases: CASES };
    const inPage = await page.evaluate((task) => globalThis.makeFiles(task), task);
    const inWorker = await page.evaluate(
      (task) =>
        new Promise((resolve, reject) => {
          const worker = Object.assign(new Worker('/core.js'), {
            onmessage: ({ data }) => resolve(data),
            onerror: reject,
          });
          worker.postMessage(task);
        }),
      task,
    );
    for (const made of [inPage, inWorker])
      expect(made.map((file, index) => file === served[index])).toEqual(CASES.map(() => true));
  });
});
