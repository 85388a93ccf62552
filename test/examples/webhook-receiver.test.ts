import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { HgrdClient } from '../../src/client/index.js';
import { scratchFolder, startService } from '../support/service.js';
import { startExample } from './start.js';

const secretOf = (byte) => `whsec_${Buffer.alloc(32, byte).toString('base64')}`;

async function deliverTo(receiverSecret) {
  const folder = scratchFolder();
  const [service, receiver] = await Promise.all([
    startService({ API_KEYS: 'k', OUTBOUND_ALLOW: '127.0.0.1', WEBHOOK_SECRET: secretOf(1) }),
    startExample('webhook-receiver/receiver.mjs', { WEBHOOK_SECRET: receiverSecret, OUT_DIR: folder }),
  ]);
  const client = new HgrdClient({ url: service.url, apiKey: 'k' });
  const job = await client.convert(readFileSync('samples/astronaut.jpg'), { webhookUrl: receiver.url });
  return {
    folder,
    client,
    job,
    delivery: expect.poll(async () => (await client.getJob(job.id)).webhook, { timeout: 30_000 }),
  };
}

describe('the webhook receiver', () => {
  it('saves the screen of a signed event', async () => {
    const { folder, client, job, delivery } = await deliverTo(secretOf(1));
    await delivery.toMatchObject({ status: 'delivered' });
    const screen = await (await client.file(job, 'bin')).arrayBuffer();
    expect(readFileSync(join(folder, `${job.id}.bin`))).toEqual(Buffer.from(screen));
  });

  it('refuses an event that is signed with another secret', async () => {
    const { folder, delivery } = await deliverTo(secretOf(2));
    await delivery.toMatchObject({ lastError: expect.stringContaining('401') });
    expect(readdirSync(folder)).toEqual([]);
  });
});
