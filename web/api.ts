import { HgrdClient, HgrdClientError } from '../src/client/index.js';
import { askForKey, storedKey } from './views/lock.js';
import { showStatus } from './views/status.js';

/** The page's own folder, so that it also works behind a proxy that adds a path. */
export const SERVICE_URL = new URL('.', location.href);

function announceRetry({ code }: HgrdClientError, delayMs: number): void {
  const cause = code === 'network-error' ? 'No answer' : 'The service is busy';
  showStatus(`${cause}. Trying again in ${Math.ceil(delayMs / 1000)} s…`);
}

/** Makes a call, asking for an API key for as long as the service wants one and the user offers one. */
export async function withClient<Result>(call: (client: HgrdClient) => Promise<Result>): Promise<Result> {
  for (;;) {
    const apiKey = storedKey();
    try {
      return await call(new HgrdClient({ url: SERVICE_URL, apiKey, retries: 3, onRetry: announceRetry }));
    } catch (error) {
      if (!(error instanceof HgrdClientError && error.code === 'unauthorized')) throw error;
      const hasNewKey = storedKey() !== apiKey || (await askForKey());
      if (!hasNewKey) throw error;
    }
  }
}
