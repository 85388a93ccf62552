import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { deploy } from '../../support/deployment.js';
import { tinyPicture } from '../../support/http.js';
import { findProgram } from '../../support/programs.js';

const CHROMIUM = findProgram('chromium', 'chromium-browser', 'google-chrome');

it.skipIf(!CHROMIUM)("works under a proxy's sub-path, and puts the file before the options", async () => {
  const hgrd = await deploy('embedded', { CONCURRENCY: '1' });
  onTestFinished(hgrd.stop);
  const strays: string[] = [];
  const proxy = createServer((incoming, outgoing) => {
    const { url = '', method, headers } = incoming;
    if (!url.startsWith('/tools/hgrd/')) return void outgoing.writeHead(404).end(() => strays.push(url));
    const forwarded = request(hgrd.url + url.slice('/tools/hgrd'.length), { method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(Number(answer.statusCode), answer.headers)),
    );
    incoming.pipe(forwarded.on('error', () => outgoing.destroy()));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  const base = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/tools/hgrd`;
  const browser = await chromium.launch({ executablePath: CHROMIUM, args: ['--disable-background-networking'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(100_000);
  await page.route(
    ({ hostname, protocol }) => protocol.startsWith('http') && hostname !== '127.0.0.1',
    (route) => route.abort(),
  );

  const operation = page.locator('#operations-Job-createJob');
  await page.goto(`${base}/docs`);
  await operation.locator('.opblock-summary-control').click();
  await operation.locator('.try-out__btn').click();
  const file = operation.locator('[data-property-name=image] input[type=file]');
  await file.setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer: await tinyPicture() });
  const [fileBox, optionBox] = [
    await file.boundingBox(),
    await operation.locator('[data-param-name]').first().boundingBox(),
  ];
  expect(fileBox?.y).toBeLessThan(Number(optionBox?.y));

  const answer = page.waitForResponse((response) => response.request().method() === 'POST');
  await operation.locator('.execute').click();
  expect([(await answer).url().split('?')[0], (await answer).status(), strays]).toEqual([`${base}/convert`, 202, []]);
});
