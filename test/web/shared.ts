import { chromium } from 'playwright-core';
import { findProgram } from '../support/programs.js';
import { startService } from '../support/service.js';

export const CHROMIUM = findProgram('chromium', 'chromium-browser', 'google-chrome');

/** This list replaces Playwright's own, so it repeats what matters of that. The last three each start a process. */
const UNWANTED = [
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SpareRendererForSitePerProcess',
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
];

export const LAUNCH = {
  executablePath: CHROMIUM,
  args: [
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--no-first-run',
    '--disable-quic',
    `--disable-features=${UNWANTED}`,
    '--disable-gpu',
    '--mute-audio',
  ],
};

/** With this PUBLIC_URL, every link has an origin that the page must not use. */
export const SERVICE_SETTINGS = { PUBLIC_URL: 'http://127.0.0.1:1', RATE_LIMIT_PER_MINUTE: '0' };

/** Vitest's global setup: one browser and one service, for every test file that has a page to open. */
export async function setup({ provide }) {
  if (!CHROMIUM) return undefined;
  const [browser, service] = await Promise.all([
    chromium.launchServer({ ...LAUNCH, host: '127.0.0.1' }),
    startService(SERVICE_SETTINGS),
  ]);
  provide('browser', browser.wsEndpoint());
  provide('service', service.url);
  return () => Promise.all([browser.close(), service.stop()]);
}
