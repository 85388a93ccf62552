import { Queue } from 'bullmq';
import { beforeAll, describe, expect, it } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { eventually, useDeployment } from '../../support/deployment.js';
import { tinyPicture } from '../../support/http.js';
import { startReceiver } from '../../support/receiver.js';
import { redisServer } from '../../support/redis.js';
import { startService, withDelays } from '../../support/service.js';
import { startLimitedDiscord } from './limited-discord.js';

const picture = await tinyPicture();
const TOKEN = 'a-long-s3cret-token';
const CHANNEL = `/api/webhooks/1/${TOKEN}`;
const REPLY = `/api/v10/webhooks/1/${TOKEN}/messages/@original`;
const FIRST_RETRY_MS = 40;
const UNKNOWN = [404, { message: 'Unknown Webhook', code: 10015 }] as const;

/** Gives these answers in turn, and then the last of them for ever. */
async function discordAnswering(...answers: (readonly [status: number, body?: unknown])[]) {
  return startReceiver((_request, response) => {
    const [status, body = {}] = answers.length > 1 ? (answers.shift() as [number]) : answers[0];
    response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
}

// They mostly wait, so they run together.
describe.skipIf(!redisServer).concurrent('Discord, from two workers', () => {
  const hgrd = useDeployment('redis', {
    OUTBOUND_ALLOW: '127.0.0.1',
    CONCURRENCY: '1',
    ...withDelays({ firstRetryMs: FIRST_RETRY_MS }),
  });
  beforeAll(async () => void (await startService(hgrd.worker.environment, 'worker')));

  const submit = async (url: string) =>
    (
      await hgrd.post(
        `/convert?mode=sprite&width=14&height=4&algorithm=nearest-neighbor&webhookFormat=discord&webhookUrl=${url}`,
        picture,
      )
    ).json;
  const deliveryOf = (job: { url: string }, wanted: object) =>
    eventually(async () => {
      const { webhook } = (await hgrd.get(job.url)).json;
      expect(webhook).toMatchObject(wanted);
      return webhook;
    });

  it("keeps to a webhook's bucket, under any version of the API", async () => {
    const discord = await startLimitedDiscord(5, 400);
    const paths = [CHANNEL, CHANNEL.replace('/api', '/api/v10')];
    const jobs = await Promise.all(Array.from({ length: 60 }, (_, index) => submit(discord.url + paths[index % 2])));
    await eventually(() => expect(discord.counts.accepted).toBe(60), 100_000);
    await deliveryOf(jobs[59], { status: 'delivered', attempts: 1 });
    expect(discord.counts).toEqual({ accepted: 60, refused: 0 });
  });

  it('holds back every webhook after a global 429', async () => {
    const discord = await discordAnswering([429, { message: 'Slow down.', retry_after: 4, global: true }], [200]);
    await deliveryOf(await submit(discord.url + CHANNEL), { attempts: 1 });
    await submit(`${discord.url}/api/webhooks/2/other`);
    await eventually(() => expect(discord.requests).toHaveLength(3));
    expect(discord.requests[1].at - discord.requests[0].at).toBeGreaterThanOrEqual(4000);
  });

  it('names itself as Discord requires, and sits out early 404s on a deferred reply', async () => {
    const discord = await discordAnswering(UNKNOWN, UNKNOWN, [200]);
    await deliveryOf(await submit(discord.url + REPLY), { status: 'delivered', attempts: 3 });
    expect(discord.requests[0].headers['user-agent']).toBe(`DiscordBot (${hgrd.url}, ${manifest.version})`);
  });

  it('gives a deferred reply up after five 404s, each waited on twice as long', async () => {
    const discord = await discordAnswering(UNKNOWN);
    const job = await submit(discord.url + REPLY);
    await eventually(() => expect(discord.requests).toHaveLength(5));
    await deliveryOf(job, { status: 'failed', lastError: 'Discord answered 404: Unknown Webhook (code 10015).' });
    expect(discord.requests[4].at - discord.requests[0].at).toBeGreaterThanOrEqual(15 * FIRST_RETRY_MS);
  });

  it("plans no try for after a token's 15 minutes", async () => {
    const discord = await discordAnswering([429, { retry_after: 900 }]);
    await deliveryOf(await submit(discord.url + REPLY), { status: 'failed', attempts: 1 });
  });

  it("makes no call once a token's 15 minutes have passed", async () => {
    const discord = await discordAnswering([429, { retry_after: 600 }]);
    const job = await submit(discord.url + REPLY);
    await deliveryOf(job, { attempts: 1 });
    // Fifteen minutes pass: the record ages, and its next try falls due.
    const record = JSON.parse((await hgrd.redis?.call('HGET', `hgrd:job:${job.id}`, 'text')) as string);
    record.createdAt -= 15 * 60_000;
    record.webhook.delivery.nextAttemptAt = new Date().toISOString();
    await hgrd.redis?.call('HSET', `hgrd:job:${job.id}`, 'text', JSON.stringify(record));
    const queue = new Queue('deliveries', { prefix: 'hgrd:queue', connection: { port: hgrd.redis?.port } });
    await eventually(async () => (await queue.getDelayed()).find(({ data }) => data.key === `job:${job.id}`).promote());
    await queue.close();
    await deliveryOf(job, { status: 'failed', lastError: expect.stringMatching(/15 minutes had passed/) });
    expect(discord.requests).toHaveLength(1);
  });

  it.each([
    [
      { message: 'Webhooks posted to forum channels must have a thread_name', code: 220001 },
      ': Webhooks posted to forum channels must have a thread_name (code 220001).',
    ],
    [
      {
        message: 'Invalid Form Body',
        code: 50035,
        errors: { content: { _errors: [{ code: 'X', message: 'Too long.' }] } },
      },
      ': Invalid Form Body: Too long (code 50035).',
    ],
    [{ message: `No ${CHANNEL}\u001b`, code: 0 }, ': No /api/webhooks/1/…\\u001b.'],
    ['<html>Bad Request</html>', '.'],
  ])("shows Discord's own words in the job (%#)", async (body, shown) => {
    const discord = await discordAnswering([400, body]);
    await deliveryOf(await submit(discord.url + CHANNEL), {
      status: 'failed',
      lastError: `Discord answered 400${shown}`,
    });
    expect(hgrd.log()).not.toContain('s3cret');
  });
});
