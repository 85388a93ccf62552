import { pino } from 'pino';
import { FileStore } from '../../jobs/embedded/file-store.js';
import { storedWebhookSecret } from '../../jobs/webhook-secret.js';
import { type Settings, splitList } from '../settings.js';
import { openBackend } from '../wiring.js';

async function secretInRedis(settings: Settings): Promise<string> {
  const backend = await openBackend(settings, pino({ level: 'silent' }));
  return storedWebhookSecret(backend.store).finally(() => backend.close());
}

export async function webhookSecretCommand(settings: Settings): Promise<void> {
  const [configured] = splitList(settings.WEBHOOK_SECRET);
  if (configured) console.log(configured);
  else if (settings.REDIS_URL) console.log(await secretInRedis(settings));
  // Without taking the directory over, so that it works beside a running server.
  else console.log(await storedWebhookSecret(new FileStore(settings.DATA_DIR)));
}
