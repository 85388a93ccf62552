import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { startService } from '../support/service.js';
import { CHROMIUM, LAUNCH, SERVICE_SETTINGS } from './shared.js';

export { CHROMIUM };
export const SOON = { timeout: 30_000, interval: 25 };

/** A test fails if its page throws, breaks its policy, logs an error or calls another host. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    const shared = inject('browser');
    browser = await (shared ? chromium.connect(shared) : chromium.launch(LAUNCH));
  });
  afterAll(() => browser?.close());

  return async (url, contextOptions = {}) => {
    const context = await browser.newContext({ viewport: { width: 1360, height: 900 }, ...contextOptions });
    context.setDefaultTimeout(SOON.timeout);
    const page = await context.newPage();
    const faults = [];
    const requests = [];
    page.on('request', (request) => {
      requests.push(request);
      const { hostname, protocol } = new URL(request.url());
      if (protocol.startsWith('http') && hostname !== '127.0.0.1') faults.push(`Asked for ${request.url()}`);
    });
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      // Chromium logs each refusal by the API, which some tests cause on purpose.
      const isRefusal =
        /^Failed to load/.test(message.text()) &&
        /\/(convert|decode|uploads|jobs|batches)\b/.test(message.location().url);
      if (message.type() === 'error' && !isRefusal) faults.push(message.text());
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return { page, requests };
  };
}

/** Opens the web page, on the service that all its tests share. */
export function usePage() {
  const open = useBrowser();
  let url;
  beforeAll(async () => {
    url = inject('service') ?? (await startService(SERVICE_SETTINGS)).url;
  });
  return async (query = '', contextOptions = {}) => ({ url, ...(await open(`${url}/${query}`, contextOptions)) });
}
