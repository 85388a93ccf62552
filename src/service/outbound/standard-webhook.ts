import { Webhook } from 'standardwebhooks';
import { type Attempt, attempt, isSuccess, retryAfterMs } from './attempt.js';
import type { OutboundClient } from './client.js';

export interface WebhookEvent {
  /** The same on every try, so that a receiver can drop repeats. */
  readonly id: string;
  readonly type: string;
  readonly timestamp: string;
  readonly data: unknown;
}

/** Posts an event as Standard Webhooks lays down, signed with each secret so that secrets can be rotated. */
export function sendStandardWebhook(
  client: OutboundClient,
  url: URL,
  { id, ...event }: WebhookEvent,
  secrets: readonly string[],
): Promise<Attempt> {
  return attempt(async (signal) => {
    const body = JSON.stringify(event);
    const now = new Date();
    const headers = {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
      'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(id, now, body)).join(' '),
    };
    const response = await client.send(url, { method: 'POST', headers, body, signal });
    // Only the status counts, so a body that never ends holds nothing up.
    void response.body.dump().catch(() => {});
    if (isSuccess(response.statusCode)) return { outcome: 'delivered' };
    const reason = `The receiver answered ${response.statusCode}.`;
    if (response.statusCode === 410) return { outcome: 'refused', reason };
    return { outcome: 'retry', reason, retryAfterMs: retryAfterMs(response) };
  });
}
