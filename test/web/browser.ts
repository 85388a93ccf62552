import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { startService } from '../support/service.js';
import { CHROMIUM, LAUNCH, SERVICE_SETTINGS } from './shared.js';

export { CHROMIUM };
/** Generous, because no test measures speed: the limit only ends a hang. */
export const SOON = { timeout: 90_000, interval: 25 };

/** Too narrow for more than the preview's own 560×384, and tall enough to show every download. */
const VIEWPORT = { width: 1200, height: 900 };

/** Notes a page's requests, and as faults whatever it throws, logs as an error, or asks of another host. */
async function watchedPage(browser, contextOptions) {
  const context = await browser.newContext({ viewport: VIEWPORT, ...contextOptions });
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
  return { page, faults, requests };
}

function useConnection() {
  let browser;
  beforeAll(async () => {
    const shared = inject('browser');
    browser = await (shared ? chromium.connect(shared) : chromium.launch(LAUNCH));
  });
  afterAll(() => browser?.close());
  return () => browser;
}

/** Opens an address in a new profile. The test fails if its page has any fault. */
export function useBrowser(browser = useConnection()) {
  return async (url, contextOptions = {}) => {
    const { page, faults, requests } = await watchedPage(browser(), contextOptions);
    onTestFinished(async () => {
      await page.context().close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return { page, requests };
  };
}

/** Opens the web page. A new profile costs more than most tests do, so they take turns in one tab, which is wiped. */
export function usePage() {
  const browser = useConnection();
  const openAlone = useBrowser(browser);
  let [url, tab] = [];
  beforeAll(async () => {
    url = inject('service') ?? (await startService(SERVICE_SETTINGS)).url;
    tab = await watchedPage(browser(), { permissions: ['clipboard-read', 'clipboard-write'] });
  });
  return async (query = '', contextOptions = undefined) => {
    if (contextOptions) return { url, ...(await openAlone(`${url}/${query}`, contextOptions)) };
    const { page, faults, requests } = tab;
    onTestFinished(async () => {
      await page.evaluate(() => sessionStorage.clear());
      const session = await page.context().newCDPSession(page);
      await session.send('Storage.clearDataForOrigin', { origin: url, storageTypes: 'indexeddb' });
      await session.detach();
      expect(faults.splice(0)).toEqual([]);
    });
    await page.goto(`${url}/${query}`);
    requests.length = 0;
    return { url, page, requests };
  };
}
