import { createHash } from 'node:crypto';
import { pino } from 'pino';
import { FileStore } from '../service/jobs/embedded/file-store.js';
import { secretOfOwner, storedWebhookSecret } from '../service/jobs/webhook-secret.js';
import type { Settings } from '../service/settings.js';
import { splitList } from '../service/settings.js';
import { openBackend } from '../service/wiring.js';

async function sharedSecret(settings: Settings): Promise<string> {
  const [configured] = splitList(settings.WEBHOOK_SECRET);
  if (configured) return configured;
  // Without taking the directory over, so that it works beside a running server.
  if (!settings.REDIS_URL) return storedWebhookSecret(new FileStore(settings.DATA_DIR));
  const backend = await openBackend(settings, pino({ level: 'silent' }));
  return storedWebhookSecret(backend.store).finally(() => backend.close());
}

/** A secret that signs nothing would look as good as any other, so it is never printed. */
function refuseUnused({ API_KEYS, WEBHOOK_SIGNING }: Settings, key?: string): void {
  if (key === undefined) {
    if (API_KEYS && WEBHOOK_SIGNING === 'per-key') {
      throw new Error('Each API key has a secret of its own. Name the key: hgrd webhook-secret KEY');
    }
  } else if (WEBHOOK_SIGNING === 'shared') {
    throw new Error('One secret signs for every key. Set WEBHOOK_SIGNING=per-key to give each its own.');
  } else if (!splitList(API_KEYS).includes(key)) {
    throw new Error('That key is not in API_KEYS.');
  }
}

export async function webhookSecretCommand(settings: Settings, key?: string): Promise<void> {
  refuseUnused(settings, key);
  const shared = await sharedSecret(settings);
  console.log(key === undefined ? shared : secretOfOwner(shared, createHash('sha256').update(key).digest('hex')));
}
