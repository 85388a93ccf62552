import { execFileSync } from 'node:child_process';
import { Webhook } from 'standardwebhooks';
import { expect, it, onTestFinished } from 'vitest';
import { deploy, eventually, freezeConversions, onBothBackends, PHOTO, useDeployment } from '../support/deployment.js';
import { form, tinyPicture } from '../support/http.js';
import { formOf, type Received, startReceiver } from '../support/receiver.js';
import { HGRD, withDelays } from '../support/service.js';
import { expectToMatchSpec } from '../support/spec.js';

const picture = await tinyPicture();

onBothBackends('webhooks', (backend) => {
  const hgrd = useDeployment(backend, {
    OUTBOUND_ALLOW: '127.0.0.1',
    CONCURRENCY: '1',
    ...withDelays({ firstRetryMs: 50 }),
  });

  async function submit(webhookUrl: string, query = '', bytes: Uint8Array = picture, name = 'photo.png') {
    return (await hgrd.post(`/convert?${query}`, form(['image', bytes, name], ['webhookUrl', webhookUrl]))).json;
  }
  const deliveryOf = (work: { url: string }, status: string) =>
    eventually(async () => {
      const { webhook } = (await hgrd.get(work.url)).json;
      expect(webhook.status).toBe(status);
      return webhook;
    });
  let secret: string;
  function verify({ body, headers }: Received) {
    secret ??= execFileSync(process.execPath, [HGRD, 'webhook-secret'], {
      env: hgrd.api.environment,
      encoding: 'utf8',
    });
    const event = new Webhook(secret.trim()).verify(body, headers as Record<string, string>) as { type: string; data };
    expectToMatchSpec(event, 'webhooks', event.type, 'post', 'requestBody', 'content', 'application/json', 'schema');
    return event;
  }

  it('sends a signed event with the job, working links and the metadata, and shows the URL nowhere', async () => {
    const receiver = await startReceiver();
    const job = await submit(`${receiver.url.replace('//', '//bot:p%40ss@')}/s3cret?t=s3cret`, 'metadata={"order":17}');
    expect(await deliveryOf(job, 'delivered')).toEqual({ status: 'delivered', attempts: 1 });
    const [request] = receiver.requests;
    const { type, data } = verify(request);
    expect([type, data.id, data.metadata]).toEqual(['job.succeeded', job.id, { order: 17 }]);
    expect(request.headers.authorization).toBe(`Basic ${btoa('bot:p@ss')}`);
    expect((await (await fetch(data.result.files.bin)).arrayBuffer()).byteLength).toBe(8192);
    expect(`${request.body}${(await hgrd.get(job.url)).bytes}${hgrd.log()}`).not.toContain('s3cret');
  });

  it('reports failed and cancelled jobs, and a batch once', async () => {
    const receiver = await startReceiver();
    const thaw = freezeConversions(hgrd.worker);
    const cancelled = await submit(receiver.url);
    await hgrd.remove(cancelled.url);
    thaw();
    const failed = await submit(receiver.url, '', PHOTO.subarray(0, 5000));
    const { json: batch } = await hgrd.post(
      `/batches?webhookUrl=${receiver.url}`,
      form(['image', picture, 'a'], ['image', picture, 'b']),
    );
    for (const work of [cancelled, failed, batch]) await deliveryOf(work, 'delivered');
    const events = receiver.requests.map(verify).sort((a, b) => a.type.localeCompare(b.type));
    expect(events.map(({ type }) => type)).toEqual(['batch.succeeded', 'job.cancelled', 'job.failed']);
    expect(events[0].data).toMatchObject({ counts: { succeeded: 2 }, files: { zip: `${batch.url}/files/zip` } });
  });

  it('retries under one id, follows no redirect, and honours Retry-After', async () => {
    const answers = [[302, { location: '/elsewhere' }], [503, { 'retry-after': '3' }], [204]] as const;
    const receiver = await startReceiver((_request, response) => {
      const [status, headers] = answers[receiver.requests.length - 1];
      response.writeHead(status, headers).end();
    });
    expect(await deliveryOf(await submit(receiver.url), 'delivered')).toMatchObject({ attempts: 3 });
    expect(new Set(receiver.requests.map(({ url, headers }) => `${url} ${headers['webhook-id']}`)).size).toBe(1);
    expect(receiver.requests[2].at - receiver.requests[1].at).toBeGreaterThanOrEqual(3000);
  });

  it('stops at 410', async () => {
    const receiver = await startReceiver((_request, response) => response.writeHead(410).end());
    const delivery = await deliveryOf(await submit(receiver.url), 'failed');
    expect(delivery).toEqual({ status: 'failed', attempts: 1, lastError: 'The receiver answered 410.' });
  });

  it('goes on converting while a receiver hangs', async () => {
    const receiver = await startReceiver(() => {});
    onTestFinished(receiver.stop);
    const job = await submit(receiver.url);
    await eventually(() => expect(receiver.requests).toHaveLength(1));
    expect((await hgrd.post('/convert?download=bin', picture)).status).toBe(200);
    expect((await hgrd.get(job.url)).json.webhook).toEqual({ status: 'pending', attempts: 0 });
  });

  it('signs with every configured secret', async () => {
    const secrets = ['a', 'b'].map((letter) => `whsec_${btoa(letter.repeat(32))}`);
    const rotating = await deploy(backend, { OUTBOUND_ALLOW: '127.0.0.0/8', WEBHOOK_SECRET: secrets.join(',') }, [
      'serve',
    ]);
    onTestFinished(rotating.stop);
    const receiver = await startReceiver();
    await rotating.post(`/convert?webhookUrl=${receiver.url}`, picture);
    await eventually(() => expect(receiver.requests).toHaveLength(1));
    const [{ body, headers }] = receiver.requests;
    for (const secret of secrets) {
      expect(new Webhook(secret).verify(body, headers as Record<string, string>)).toMatchObject({
        type: 'job.succeeded',
      });
    }
  });

  it('posts the preview and the BIN to a Discord channel, with names as plain text', async () => {
    const discord = await startReceiver();
    const job = await submit(
      `${discord.url}/api/webhooks/1/s3cret?thread_id=9`,
      'webhookFormat=discord',
      picture,
      '@everyone **é**.png',
    );
    await deliveryOf(job, 'delivered');
    expect(discord.requests).toMatchObject([{ method: 'POST', url: '/api/webhooks/1/s3cret?thread_id=9&wait=true' }]);
    const parts = await formOf(discord.requests[0]);
    const [png, bin] = [0, 1].map((index) => parts.get(`files[${index}]`) as File);
    expect(JSON.parse(parts.get('payload_json') as string)).toEqual({
      content: '**\\@everyone \\*\\*é\\*\\*.png**',
      embeds: [{ image: { url: `attachment://${png.name}` } }],
      attachments: [png, bin].map(({ name }, id) => ({ id, filename: name })),
      allowed_mentions: { parse: [] },
    });
    expect(png.name).toMatch(/^[\w.-]+\.png$/);
    expect(Buffer.from(await bin.arrayBuffer())).toEqual((await hgrd.get(`${job.url}/files/bin`)).bytes);
    expect(hgrd.log()).not.toContain('s3cret');
  });

  it('edits a deferred Discord reply with the error, after waiting out a 429', async () => {
    const discord = await startReceiver((_request, response) =>
      discord.requests.length === 1 ? response.writeHead(429).end('{"retry_after": 2.5}') : response.end(),
    );
    const url = `${discord.url}/webhooks/1/token/messages/@original`;
    await deliveryOf(await submit(url, 'webhookFormat=discord', PHOTO.subarray(0, 5000)), 'delivered');
    const [first, second] = discord.requests;
    expect(second).toMatchObject({ method: 'PATCH', url: '/webhooks/1/token/messages/@original' });
    expect(second.at - first.at).toBeGreaterThanOrEqual(2500);
    expect((await formOf(second)).get('payload_json')).toContain('could not be converted');
  });

  it('never calls a Discord webhook again after a 404', async () => {
    const discord = await startReceiver((_request, response) => response.writeHead(404).end());
    for (let job = 0; job < 2; job++)
      await deliveryOf(await submit(`${discord.url}/webhooks/2/gone`, 'webhookFormat=discord'), 'failed');
    expect(discord.requests).toHaveLength(1);
  });
});
