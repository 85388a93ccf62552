import { expect, it, onTestFinished } from 'vitest';
import { type BackendName, deploy, eventually, onBothBackends } from '../support/deployment.js';
import { clientFor, eventsIn } from '../support/http.js';
import { type Environment, startService } from '../support/service.js';
import { hang } from './running.js';

/** A deployment for one test, which converts one picture at a time. */
async function start(backend: BackendName, settings: Environment = {}) {
  const hgrd = await deploy(backend, { CONCURRENCY: '1', ...settings });
  onTestFinished(hgrd.stop);
  return hgrd;
}

onBothBackends('shutting down', (backend) => {
  it('finishes the work in hand on SIGTERM', async () => {
    const hgrd = await start(backend, { SHUTDOWN_TIMEOUT_SECONDS: '60' });
    const { job, thaw } = await hang(hgrd);
    const stream = await fetch(`${job.url}/events`);
    const exits = Promise.all([...new Set([hgrd.api, hgrd.worker])].map((each) => each.stop()));
    await eventually(() => expect(hgrd.worker.log()).toContain('draining'));
    thaw();
    expect(eventsIn(await stream.text()).at(-1).status).toBe('succeeded');
    expect(new Set(await exits)).toEqual(new Set([0]));
  });

  it('hands back a job that outlasts the shutdown timeout', async () => {
    const hgrd = await start(backend, { SHUTDOWN_TIMEOUT_SECONDS: '0.5' });
    const { job } = await hang(hgrd);
    expect(await hgrd.worker.stop()).toBe(0);
    const next = await startService(hgrd.worker.environment, hgrd.redis ? 'worker' : 'serve');
    onTestFinished(async () => void (await next.stop('SIGKILL')));
    const api = hgrd.redis ? hgrd : clientFor(next.url);
    expect((await api.get(`/jobs/${job.id}?wait=60`)).json.status).toBe('succeeded');
  });
});
