import { randomBytes } from 'node:crypto';
import type { Store } from './backend.js';

const KEY = 'secret:webhook';

/** The signing secret that every process shares. The first to ask makes it. */
export async function storedWebhookSecret(store: Store): Promise<string> {
  for (;;) {
    const stored = await store.read(KEY);
    if (stored) return stored;
    await store.swap(KEY, undefined, { text: `whsec_${randomBytes(32).toString('base64')}` });
  }
}
