import { expect, it, onTestFinished } from 'vitest';
import {
  deploy,
  eventually,
  freezeConversions,
  isAlive,
  onBothBackends,
  PHOTO,
  SLOW_QUERY,
} from '../support/deployment.js';
import { clientFor, eventsIn, form, tinyPicture } from '../support/http.js';
import { startReceiver } from '../support/receiver.js';
import { childrenOf, type Environment, startService } from '../support/service.js';

const picture = await tinyPicture();

onBothBackends("a job's life", (backend) => {
  async function start(settings: Environment = {}) {
    const hgrd = await deploy(backend, { CONCURRENCY: '1', ...settings });
    onTestFinished(hgrd.stop);
    const reaches = (job: { url: string }, status: string) =>
      eventually(async () => expect((await hgrd.get(job.url)).json.status).toBe(status));
    /** A job that is running and cannot end until `thaw` is called. */
    async function hang(bytes: Uint8Array = picture, query = '') {
      await hgrd.post('/convert?wait=60', picture);
      const thaw = freezeConversions(hgrd.worker);
      onTestFinished(thaw);
      const { json: job } = await hgrd.post(`/convert?${query}`, bytes);
      await reaches(job, 'running');
      return { job, thaw, converter: childrenOf(hgrd.worker.pid)[0] };
    }
    return { ...hgrd, reaches, hang };
  }

  it('streams progress, and answers meanwhile that the job is not ready', async () => {
    const hgrd = await start();
    const { job, thaw } = await hgrd.hang(PHOTO, SLOW_QUERY);
    expect((await hgrd.get('/healthz')).status).toBe(200);
    expect(await hgrd.get(`${job.url}?wait=0.1`)).toMatchObject({ status: 202, json: { status: 'running' } });
    expect((await hgrd.get(`${job.url}/files/bin`)).json.code).toBe('not-ready');
    const stream = await fetch(`${job.url}/events`);
    thaw();
    const events = eventsIn(await stream.text());
    const progress = events.map((event) => event.progress);
    expect([events[0].status, events.at(-1).status]).toEqual(['running', 'succeeded']);
    expect(progress).toEqual(progress.toSorted());
    expect(progress.some((fraction) => fraction > 0 && fraction < 1)).toBe(true);
  });

  it('stops a running job that is cancelled, and runs the next', async () => {
    const hgrd = await start();
    const { job, converter } = await hgrd.hang();
    expect(await hgrd.remove(job.url)).toMatchObject({ status: 200, json: { status: 'cancelled' } });
    await eventually(() => expect(isAlive(converter)).toBe(false), 20_000);
    expect((await hgrd.post('/convert?download=bin', picture)).status).toBe(200);
    expect((await hgrd.get(`${job.url}/files/bin`)).json.code).toBe('cancelled');
  });

  it('fails only the job whose decoder hangs', async () => {
    const hgrd = await start({ JOB_TIMEOUT_SECONDS: '6' });
    const { job } = await hgrd.hang();
    expect((await hgrd.post('/convert?download=bin', picture)).status).toBe(200);
    expect((await hgrd.get(job.url)).json).toMatchObject({ status: 'failed', error: { code: 'conversion-timeout' } });
  });

  it('tries again after one crash of a decoder, and fails only that job after two', async () => {
    const hgrd = await start();
    const once = await hgrd.hang();
    process.kill(once.converter, 'SIGKILL');
    await hgrd.reaches(once.job, 'succeeded');

    const twice = await hgrd.hang(PHOTO, SLOW_QUERY);
    await eventually(async () => {
      for (const child of childrenOf(hgrd.worker.pid)) process.kill(child, 'SIGKILL');
      expect((await hgrd.get(twice.job.url)).json.error?.code).toBe('conversion-crashed');
    });
    expect((await hgrd.post('/convert?download=bin', picture)).status).toBe(200);
  });

  it('refuses a burst past the queue limit, and has room again after a cancellation', async () => {
    const hgrd = await start({ MAX_WAITING_JOBS: '3' });
    await hgrd.hang();
    const answers = await Promise.all(Array.from({ length: 10 }, () => hgrd.post('/convert', picture)));
    const [accepted, refused] = [202, 503].map((status) => answers.filter((answer) => answer.status === status));
    expect([accepted.length, refused.length]).toEqual([3, 7]);
    expect([refused[0].json.code, refused[0].headers.get('retry-after')]).toEqual(['queue-full', '5']);
    await hgrd.remove(accepted[0].json.url);
    expect((await hgrd.post('/convert', picture)).status).toBe(202);
  });

  it('limits the bytes that wait', async () => {
    const hgrd = await start({ MAX_WAITING_BYTES: `${PHOTO.length + 1000}` });
    const { job, thaw } = await hgrd.hang(PHOTO);
    expect((await hgrd.post('/convert', PHOTO)).json.code).toBe('queue-full');
    thaw();
    await hgrd.reaches(job, 'succeeded');
    await eventually(async () => expect((await hgrd.post('/convert', PHOTO)).status).toBe(202));
  });

  it('runs a single job ahead of a waiting batch, and cancels the batch as one', async () => {
    const hgrd = await start();
    const { thaw } = await hgrd.hang();
    const slow = form(
      ...Array.from({ length: 60 }, (_, index) => ['image', PHOTO, `${index}`] as [string, Uint8Array, string]),
    );
    const { json: batch } = await hgrd.post('/batches?quality=best', slow);
    const { json: single } = await hgrd.post('/convert', picture);
    thaw();
    const { json: ended } = await hgrd.get(`${single.url}?wait=60`);
    const { json: cancelled } = await hgrd.remove(batch.url);
    expect(cancelled).toMatchObject({ status: 'cancelled', progress: 1, counts: { queued: 0, running: 0 } });
    expect(cancelled.counts.cancelled).toBeGreaterThan(0);
    for (const job of cancelled.jobs) expect(job.finishedAt >= ended.finishedAt).toBe(true);
    expect(String((await hgrd.get('/metrics')).bytes)).toContain('hgrd_queue_depth{queue="conversions"} 0');
  });

  it('leaves nothing in the store after expiry', async () => {
    const hgrd = await start({ RESULT_TTL_SECONDS: '2', OUTBOUND_ALLOW: '127.0.0.1' });
    const receiver = await startReceiver((_request, response) => response.writeHead(404).end());
    const { json: job } = await hgrd.post(`/convert?wait=60&webhookUrl=${receiver.url}`, picture, {
      'idempotency-key': 'a',
    });
    await hgrd.post(`/convert?webhookUrl=${receiver.url}&webhookFormat=discord`, PHOTO.subarray(0, 5000));
    await hgrd.remove((await hgrd.post('/convert?quality=best', PHOTO)).json.url);
    await hgrd.post('/batches?wait=60', form(['image', picture, 'a'], ['image', Buffer.from('text'), 'b']), {
      'idempotency-key': 'b',
    });
    expect(await hgrd.leftovers()).not.toEqual([]);
    await eventually(async () => expect(await hgrd.leftovers()).toEqual([]));
    expect((await hgrd.get(job.result.files.bin)).status).toBe(404);
  });

  it('finishes the work in hand on SIGTERM', async () => {
    const hgrd = await start({ SHUTDOWN_TIMEOUT_SECONDS: '60' });
    const { job, thaw } = await hgrd.hang();
    const stream = await fetch(`${job.url}/events`);
    const exits = Promise.all([...new Set([hgrd.api, hgrd.worker])].map((each) => each.stop()));
    await eventually(() => expect(hgrd.worker.log()).toContain('draining'));
    thaw();
    expect(eventsIn(await stream.text()).at(-1).status).toBe('succeeded');
    expect(new Set(await exits)).toEqual(new Set([0]));
  });

  it('hands back a job that outlasts the shutdown timeout', async () => {
    const hgrd = await start({ SHUTDOWN_TIMEOUT_SECONDS: '0.5' });
    const { job } = await hgrd.hang();
    expect(await hgrd.worker.stop()).toBe(0);
    const next = clientFor((await startService(hgrd.worker.environment)).url);
    expect((await next.get(`/jobs/${job.id}?wait=60`)).json.status).toBe('succeeded');
  });
});
