import type { Delivery } from '../../contract/documents.js';
import type { Delays } from '../delays.js';
import type { Handler } from '../jobs/backend.js';
import type { JobContext } from '../jobs/context.js';
import { batchDocument, jobDocument } from '../jobs/documents.js';
import { readMembers } from '../jobs/members.js';
import { readRecord, updateRecord } from '../jobs/record-store.js';
import type { AnyRecord, Kind } from '../jobs/records.js';
import { type Signing, signingSecrets } from '../jobs/webhook-secret.js';
import type { Attempt } from '../outbound/attempt.js';
import { sendStandardWebhook } from '../outbound/standard-webhook.js';
import { type DiscordTools, deliverToDiscord, discordDeadline } from './discord-delivery.js';

const LONGEST_RETRY_MS = 4 * 3600 * 1000;
/** Keeps a batch's event small. Its `url` has the rest. */
const MAX_JOBS_IN_EVENT = 10;

/** Doubles each time, with jitter so that deliveries that failed together do not return together. */
function backOffMs(attempts: number, { firstRetryMs }: Delays): number {
  return Math.min(firstRetryMs * 2 ** (attempts - 1), LONGEST_RETRY_MS) * (1 + Math.random() / 4);
}

function afterAttempt(attempts: number, attempt: Attempt, deadline: number, delays: Delays): Delivery {
  if (attempt.outcome === 'delivered') return { status: 'delivered', attempts };
  const failed: Delivery = { status: 'failed', attempts, lastError: attempt.reason };
  if (attempt.outcome !== 'retry') return failed;
  const next = Date.now() + Math.max(backOffMs(attempts, delays), attempt.retryAfterMs ?? 0);
  return next < deadline ? { ...failed, status: 'pending', nextAttemptAt: new Date(next).toISOString() } : failed;
}

function delayOf({ nextAttemptAt }: Delivery): number {
  return nextAttemptAt ? Math.max(0, Date.parse(nextAttemptAt) - Date.now()) : 0;
}

/** Handles entries of the delivery queue. Tries go on for as long as the work that they announce is kept. */
export function deliveryHandler(context: JobContext, tools: DiscordTools, signing: Signing, delays: Delays): Handler {
  const { store, metrics, log } = context;

  async function sendEvent(url: URL, record: AnyRecord): Promise<Attempt> {
    const { kind, id, status, baseUrl, finishedAt = Date.now() } = record;
    const data =
      kind === 'job'
        ? jobDocument(record, baseUrl)
        : batchDocument(record, await readMembers(store, record, MAX_JOBS_IN_EVENT), baseUrl);
    const event = { id: `msg_${id}`, type: `${kind}.${status}`, timestamp: new Date(finishedAt).toISOString(), data };
    return sendStandardWebhook(tools.client, url, event, await signingSecrets(store, signing, record.owner));
  }

  return async (key) => {
    const [kind, id] = key.split(':') as [Kind, string];
    const record = await readRecord(store, kind, id);
    const webhook = record?.webhook;
    if (!record || webhook?.delivery.status !== 'pending') return undefined;
    const url = new URL(webhook.url);
    const isDiscord = webhook.format === 'discord';
    const early = delayOf(webhook.delivery);
    if (early > 0) return { retryInMs: early };

    const attempt = await (isDiscord ? deliverToDiscord(context, tools, url, record) : sendEvent(url, record));
    if (typeof attempt === 'number') return { retryInMs: attempt };
    const deadline = isDiscord ? discordDeadline(url, record) : record.expiresAt;
    const delivery = afterAttempt(webhook.delivery.attempts + 1, attempt, deadline, delays);
    metrics.deliveries.inc({ outcome: attempt.outcome });
    log.info({ [kind]: id, delivery }, 'webhook tried');
    await updateRecord(store, record, () => ({ webhook: { ...webhook, delivery } }));
    return delivery.status === 'pending' ? { retryInMs: delayOf(delivery) } : undefined;
  };
}
