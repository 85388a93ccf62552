import { describe, expect, it, onTestFinished } from 'vitest';
import { HgrdClient } from '../../src/client/index.js';
import { formOf, startReceiver } from '../support/receiver.js';

const PICTURE = new Uint8Array([1, 2, 3]);
const QUEUED = { id: 'j1', status: 'queued', progress: 0 };
const DONE = {
  id: 'j1',
  name: 'é☃',
  status: 'succeeded',
  progress: 1,
  result: { files: { bin: 'http://wrong/b?token=t' } },
};

const json =
  (status, body, headers = {}) =>
  (response) =>
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
const problem = (status, code, headers = {}) => json(status, { status, code, detail: `Because ${code}.` }, headers);
const hangUp = (response) => response.destroy();
const eventOf = (job) => `data: ${JSON.stringify(job)}\n\n`;
const stream = (response) => response.writeHead(200, { 'content-type': 'text/event-stream' });

/** A stand-in for hgrd that gives these answers in turn. */
async function scripted(answers, settings = {}) {
  const server = await startReceiver((_request, response) => answers.shift()(response));
  onTestFinished(server.stop);
  return { ...server, client: new HgrdClient({ url: server.url, ...settings }) };
}

describe('retries', () => {
  it.each([
    ['seconds', () => '1'],
    ['a date', () => new Date(Date.now() + 2200).toUTCString()],
  ])('waits for Retry-After as %s', async (_form, retryAfter) => {
    const busy = (response) => problem(429, 'rate-limited', { 'retry-after': retryAfter() })(response);
    const { client, requests } = await scripted([busy, json(202, QUEUED)]);
    expect(await client.submit(PICTURE)).toEqual(QUEUED);
    expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(1000);
  });

  it('repeats the whole upload under one idempotency key, and uses another for the next call', async () => {
    const { client, requests } = await scripted([
      hangUp,
      problem(503, 'queue-full'),
      json(202, QUEUED),
      json(202, QUEUED),
    ]);
    await client.submit(PICTURE);
    await client.submit(PICTURE);
    const keys = requests.map(({ headers }) => headers['idempotency-key']);
    expect(keys.map((key) => key === keys[0])).toEqual([true, true, true, false]);
    expect(new Uint8Array(await (await formOf(requests[2])).get('image').arrayBuffer())).toEqual(PICTURE);
  });

  it('gives up after the set number, and reports each', async () => {
    const seen = [];
    const settings = { retries: 1, onRetry: (error) => seen.push(error.code) };
    const { client } = await scripted([problem(503, 'unavailable'), hangUp], settings);
    await expect(client.getJob('j1')).rejects.toMatchObject({ code: 'network-error' });
    expect(seen).toEqual(['unavailable']);
  });

  it.each([
    ['a mistake', problem(400, 'invalid-option'), { code: 'invalid-option', status: 400 }],
    ['a long Retry-After', problem(503, 'queue-full', { 'retry-after': '3600' }), { retryAfterSeconds: 3600 }],
    [
      "a proxy's refusal",
      (response) => response.writeHead(413).end('<h1>'),
      { code: 'unexpected-response', status: 413 },
    ],
    ['a login page', (response) => response.end('<h1>'), { code: 'unexpected-response', status: 200 }],
  ])('does not repeat after %s', async (_what, answer, error) => {
    const { client, requests } = await scripted([answer]);
    await expect(client.submit(PICTURE)).rejects.toMatchObject(error);
    expect(requests).toHaveLength(1);
  });

  it('never repeats a DELETE', async () => {
    const { client, requests } = await scripted([hangUp]);
    await expect(client.delete(QUEUED)).rejects.toMatchObject({ code: 'network-error' });
    expect(requests).toHaveLength(1);
  });

  it('ends a pause when aborted', async () => {
    const controller = new AbortController();
    const onRetry = () => setTimeout(() => controller.abort('enough'), 10);
    const { client } = await scripted([problem(429, 'rate-limited', { 'retry-after': '290' })], { onRetry });
    await expect(client.submit(PICTURE, { signal: controller.signal })).rejects.toBe('enough');
  });
});

describe('following', () => {
  it('connects again after a break, and reads an event that comes a byte at a time', async () => {
    const running = { ...QUEUED, status: 'running', progress: 0.5 };
    const breakOff = (response) =>
      stream(response).write(`${eventOf(running)}data: {"id`, () => setTimeout(hangUp, 100, response));
    const trickle = async (response) => {
      stream(response);
      for (const byte of Buffer.from(`: waiting\n\n${eventOf(running)}${eventOf(DONE)}`)) {
        await new Promise((resolve) => response.write(Buffer.of(byte), () => setImmediate(resolve)));
      }
      response.end();
    };
    const { client } = await scripted([json(202, QUEUED), breakOff, trickle]);
    const seen = [];
    expect(await client.convert(PICTURE, { onProgress: (job) => seen.push(job) })).toEqual(DONE);
    expect(seen).toEqual([QUEUED, running, DONE]);
  });

  it('gives up on streams that never hold an event', async () => {
    const empty = (response) => stream(response).end();
    const { client } = await scripted([empty, empty], { retries: 1 });
    await expect(client.wait(QUEUED)).rejects.toMatchObject({ code: 'network-error' });
  });

  it('cancels a job that was accepted just after the abort', async () => {
    const controller = new AbortController();
    const acceptLate = (response) => {
      controller.abort();
      json(202, QUEUED)(response);
    };
    const { client, requests } = await scripted([acceptLate, json(200, {})]);
    await expect(client.convert(PICTURE, { signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' });
    expect(requests.map(({ method, url }) => `${method} ${url}`)).toEqual(['POST /convert', 'DELETE /jobs/j1']);
  });

  it('drops an aborted upload that is never answered', async () => {
    const controller = new AbortController();
    const { client } = await scripted([() => controller.abort('enough')]);
    await expect(client.convert(PICTURE, { signal: controller.signal })).rejects.toBe('enough');
  });

  it('cancels nothing when only the waiting is aborted', async () => {
    const controller = new AbortController();
    const { client, requests } = await scripted([
      (response) => stream(response).write(eventOf({ ...QUEUED, progress: 0.1 })),
    ]);
    const onProgress = ({ progress }) => progress > 0 && controller.abort('enough');
    await expect(client.wait(QUEUED, { signal: controller.signal, onProgress })).rejects.toBe('enough');
    expect(requests).toHaveLength(1);
  });
});

describe('addresses', () => {
  it("keeps its own origin and path, and only the token of the service's links", () => {
    const client = new HgrdClient({ url: 'https://example.com/tools/hgrd' });
    expect(client.fileUrl(DONE, 'asm', { syntax: 'acme', page: undefined })).toBe(
      'https://example.com/tools/hgrd/jobs/j1/files/asm?token=t&syntax=acme',
    );
  });

  it('explains a missing scheme, and a path given in place of bytes', async () => {
    expect(() => new HgrdClient({ url: 'localhost:8080' })).toThrow(/http:\/\/localhost:8080/);
    const { client } = await scripted([]);
    await expect(client.convert('photo.jpg')).rejects.toThrow(/bytes/);
  });
});
