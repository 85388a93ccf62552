import { expect, it } from 'vitest';
import { eventually, isAlive, onBothBackends, PHOTO, SLOW_QUERY, useDeployment } from '../support/deployment.js';
import { eventsIn, form } from '../support/http.js';
import { childrenOf } from '../support/service.js';
import { hang, picture, reaches } from './running.js';

onBothBackends("a job's life", (backend) => {
  const hgrd = useDeployment(backend, { CONCURRENCY: '1' });

  it('streams progress, and answers meanwhile that the job is not ready', async () => {
    const { job, thaw } = await hang(hgrd, PHOTO, SLOW_QUERY);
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
    const { job, converter } = await hang(hgrd);
    expect(await hgrd.remove(job.url)).toMatchObject({ status: 200, json: { status: 'cancelled' } });
    await eventually(() => expect(isAlive(converter)).toBe(false), 20_000);
    expect((await hgrd.post('/convert?download=bin', picture)).status).toBe(200);
    expect((await hgrd.get(`${job.url}/files/bin`)).json.code).toBe('cancelled');
  });

  it('tries again after one crash of a decoder, and fails only that job after two', async () => {
    const once = await hang(hgrd);
    process.kill(once.converter, 'SIGKILL');
    await reaches(hgrd, once.job, 'succeeded');

    const twice = await hang(hgrd, PHOTO, SLOW_QUERY);
    await eventually(async () => {
      for (const child of childrenOf(hgrd.worker.pid)) process.kill(child, 'SIGKILL');
      expect((await hgrd.get(twice.job.url)).json.error?.code).toBe('conversion-crashed');
    });
    expect((await hgrd.post('/convert?download=bin', picture)).status).toBe(200);
  });

  it('runs a single job ahead of a waiting batch, and cancels the batch as one', async () => {
    const { thaw } = await hang(hgrd);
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
});
