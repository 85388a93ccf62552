import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { findProgram } from '../support/programs.js';

export const CHROMIUM = findProgram('chromium', 'chromium-browser', 'google-chrome');
export const SOON = { timeout: 30_000, interval: 25 };

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--disable-quic',
];

/** One browser for a suite. A test fails if its page throws, breaks its policy, logs an error or calls another host. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: CHROMIUM, args: QUIET });
  });
  afterAll(() => browser?.close());

  return async (url, contextOptions = {}) => {
    const context = await browser.newContext({ viewport: { width: 1360, height: 900 }, ...contextOptions });
    const page = await context.newPage();
    const faults = [];
    const requests = [];
    await context.route(
      ({ hostname, protocol }) => protocol.startsWith('http') && hostname !== '127.0.0.1',
      (route) => faults.push(`Asked for ${route.request().url()}`) && route.abort(),
    );
    page.on('request', (request) => requests.push(request));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      // Chromium logs each refusal by the API, which some tests cause on purpose.
      const isRefusal =
        /^Failed to load/.test(message.text()) && /\/(convert|jobs|batches)\b/.test(message.location().url);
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
