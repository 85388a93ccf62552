import { createHmac, randomBytes } from 'node:crypto';
import type { Store } from './backend.js';

const KEY = 'secret:webhook';

export interface Signing {
  /** With none, the one in the store is used. */
  readonly secrets: readonly string[];
  /** Whether the work of an API key is signed with those, with the key's own, or with both while receivers move over. */
  readonly scope: 'shared' | 'per-key' | 'both';
}

/** The signing secret that every process shares. The first to ask makes it. */
export async function storedWebhookSecret(store: Store): Promise<string> {
  for (;;) {
    const stored = await store.read(KEY);
    if (stored) return stored;
    await store.swap(KEY, undefined, { text: `whsec_${randomBytes(32).toString('base64')}` });
  }
}

/** Worked out, not stored, so it rotates with the shared secret. Receivers hold these: the recipe must never change. */
export function secretOfOwner(shared: string, owner: string): string {
  return `whsec_${createHmac('sha256', shared).update(`hgrd webhook secret ${owner}`).digest('base64')}`;
}

/** What signs the events of work that `owner` made. */
export async function signingSecrets(store: Store, { secrets, scope }: Signing, owner?: string): Promise<string[]> {
  const shared = secrets.length > 0 ? [...secrets] : [await storedWebhookSecret(store)];
  if (!owner || scope === 'shared') return shared;
  const own = shared.map((secret) => secretOfOwner(secret, owner));
  return scope === 'both' ? [...own, ...shared] : own;
}
