import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { resolveOptions } from '../../../src/contract/options/resolve.js';
import { FileStore } from '../../../src/service/jobs/embedded/file-store.js';
import { keyOf, newId } from '../../../src/service/jobs/records.js';
import { parseAllowList } from '../../../src/service/outbound/address-guard.js';
import { OutboundClient } from '../../../src/service/outbound/client.js';
import { deliverToDiscord } from '../../../src/service/worker/discord-delivery.js';
import { endTurn, obstacleTo, takeTurn } from '../../../src/service/worker/discord-turns.js';
import { formOf, startReceiver } from '../../support/receiver.js';
import { scratchFolder } from '../../support/service.js';

const HOUR_MS = 3_600_000;
const store = new FileStore(scratchFolder());
await store.recover();
const client = new OutboundClient(parseAllowList(['127.0.0.1']));
afterAll(() => client.close());

/** A finished animation, and a stand-in for Discord that gives these answers and then accepts. */
async function prepare(name: string, ...answers: [status: number, body: object][]) {
  const discord = await startReceiver((_request, response) => {
    const [status, body] = answers.shift() ?? [200, {}];
    response.writeHead(status).end(JSON.stringify(body));
  });
  onTestFinished(discord.stop);
  const url = new URL(`${discord.url}/api/webhooks/1/token`);
  const times = { createdAt: Date.now(), expiresAt: Date.now() + HOUR_MS };
  const result = { options: resolveOptions({ frames: 'all' }), delaysMs: [100, 100] };
  const job = {
    version: 1,
    kind: 'job',
    id: newId(),
    name,
    status: 'succeeded',
    baseUrl: discord.url,
    ...times,
    ...result,
  };
  await store.swap(keyOf(job), undefined, { text: JSON.stringify(job), data: new Uint8Array(2 * 8192) });
  const draw = vi.fn(async () => Buffer.from('GIF89a'));
  const context = { store, limits: { resultTtlMs: HOUR_MS } };
  return { discord, url, draw, deliver: () => deliverToDiscord(context, { client, version: '1', draw }, url, job) };
}

const paused = (ms: number) => ({ outcome: 'retry', reason: '', pause: { ms, isGlobal: false } }) as const;

describe('a message for Discord', () => {
  it('is drawn once, with the turn left to others, however often it must wait or be sent', async () => {
    const { discord, url, draw, deliver } = await prepare('clip.gif', [429, { retry_after: 0.01 }]);
    let turn;
    draw.mockImplementationOnce(async () => {
      turn = await takeTurn(store, url);
      return Buffer.from('GIF89a');
    });
    expect(await deliver()).toBeTypeOf('number');
    expect([typeof turn, discord.requests]).toEqual(['object', []]);
    await endTurn(store, url, turn, undefined, HOUR_MS);
    expect(await deliver()).toMatchObject({ outcome: 'retry' });
    await vi.waitUntil(async () => (await deliver()).outcome === 'delivered');
    expect([draw.mock.calls.length, discord.requests.length]).toEqual([1, 2]);
  });

  it('is not drawn while the webhook is paused', async () => {
    const { url, draw, deliver } = await prepare('clip.gif');
    await endTurn(store, url, await takeTurn(store, url), paused(HOUR_MS), HOUR_MS);
    expect(await deliver()).toBeGreaterThan(HOUR_MS / 2);
    expect(draw).not.toHaveBeenCalled();
  });

  it('keeps a spoiler hidden', async () => {
    const { discord, deliver } = await prepare('SPOILER_the end.mp4');
    await deliver();
    expect(JSON.parse((await formOf(discord.requests[0])).get('payload_json'))).toMatchObject({
      embeds: [],
      attachments: [{ filename: 'SPOILER_the_end.gif' }, { filename: expect.stringMatching(/^SPOILER_/) }],
    });
  });
});

it.each([undefined, paused(1)])('keeps a pause when a turn that had run out ends later (%#)', async (late) => {
  const { url } = await prepare('clip.gif');
  await endTurn(store, url, await takeTurn(store, url), paused(HOUR_MS), HOUR_MS);
  await endTurn(store, url, { text: 'an earlier turn' }, late, HOUR_MS);
  expect(await obstacleTo(store, url)).toBeGreaterThan(HOUR_MS / 2);
});
