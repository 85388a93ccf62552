import { describe, expect, it } from 'vitest';
import { acceptJobs, pictures } from '../support/backlog.js';
import { eventually, useDeployment } from '../support/deployment.js';
import { clientFor } from '../support/http.js';
import { redisServer } from '../support/redis.js';
import { startService, withDelays } from '../support/service.js';

const SETTINGS = { OUTBOUND_ALLOW: '127.0.0.1', RATE_LIMIT_PER_MINUTE: '0' };

it('loses no job when the embedded server is killed', async () => {
  const first = await startService(SETTINGS);
  const expectAllDone = await acceptJobs(clientFor(first.url), [first], { headStart: 1 });
  await first.stop('SIGKILL');
  const second = await startService(first.environment);
  await expectAllDone(clientFor(second.url));
  expect(await second.stop()).toBe(0);
});

describe.skipIf(!redisServer)('on Redis', () => {
  // The faults strike one deployment in turn, and each leaves what the next needs.
  const settings = { ...SETTINGS, CONCURRENCY: '1', ...withDelays({ lockMs: 3000, firstRetryMs: 100 }) };
  const hgrd = useDeployment('redis', settings, ['api', 'worker', 'worker', 'api']);

  it('loses no job when Redis is killed, refuses work meanwhile, and recovers unaided', async () => {
    const expectAllDone = await acceptJobs(hgrd, hgrd.processes.slice(1, 3), { headStart: 1 });
    await hgrd.redis?.kill();
    const refused = await hgrd.post('/convert', pictures[0]);
    expect([refused.status, refused.json.code, refused.headers.get('retry-after')]).toEqual([503, 'unavailable', '2']);
    for (const base of [hgrd.url, hgrd.worker.url]) {
      const statuses = await Promise.all(
        ['/readyz', '/healthz', '/metrics'].map(async (path) => (await hgrd.get(base + path)).status),
      );
      expect(statuses).toEqual([503, 200, 200]);
    }
    await hgrd.redis?.restart();
    await eventually(async () => expect((await hgrd.post('/convert', pictures[0])).status).toBe(202));
    await expectAllDone(hgrd);
  });

  it('loses no job when a worker is killed', async () => {
    const [, survivor, victim] = hgrd.processes;
    const expectAllDone = await acceptJobs(hgrd, [survivor, victim], { headStart: 1 });
    await victim.stop('SIGKILL');
    await expectAllDone(hgrd);
  });

  it('loses no job when an API process is killed', async () => {
    const expectAllDone = await acceptJobs(hgrd, [hgrd.worker], { headStart: 1 });
    await hgrd.api.stop('SIGKILL');
    await expectAllDone(clientFor(hgrd.processes[3].url));
  });
});
