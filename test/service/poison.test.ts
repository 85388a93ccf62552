import sharp from 'sharp';
import { expect, it, onTestFinished } from 'vitest';
import type { Client } from '../support/backlog.js';
import { deploy, eventually, onBothBackends, PHOTO, SLOW_QUERY } from '../support/deployment.js';
import { clientFor } from '../support/http.js';
import { startService } from '../support/service.js';

// It must still be running when the kill lands, however busy the machine is.
const HUGE = await sharp(PHOTO).resize(8000, 8000, { kernel: 'nearest' }).png({ compressionLevel: 1 }).toBuffer();

onBothBackends('a job that keeps killing its worker', (backend) => {
  it('ends as failed, and takes no other job with it', async () => {
    const hgrd = await deploy(backend);
    onTestFinished(hgrd.stop);
    const slow = `/convert?${SLOW_QUERY}`;
    const jobs = [(await hgrd.post(slow, HUGE)).json, (await hgrd.post(slow, PHOTO)).json];
    let { worker } = hgrd;
    let client: Client = hgrd;
    const statuses = () => Promise.all(jobs.map(async ({ id }) => (await client.get(`/jobs/${id}`)).json));
    for (let deaths = 0; deaths < 3; deaths++) {
      await eventually(() => expect(worker.log()).toContain(`"job":"${jobs[0].id}","start":${deaths + 1}`), 100_000);
      await worker.stop('SIGKILL');
      // As if the locks' eight seconds had passed. faults.test.ts waits them out.
      await hgrd.redis?.call('DEL', ...jobs.map(({ id }) => `hgrd:queue:conversions:job-${id}:lock`));
      worker = await startService(worker.environment, backend === 'redis' ? 'worker' : 'serve');
      if (backend === 'embedded') client = clientFor(worker.url);
    }
    await eventually(async () =>
      expect(await statuses()).toMatchObject([
        { status: 'failed', error: { code: 'conversion-crashed' } },
        { status: 'succeeded' },
      ]),
    );
  }, 240_000);
});
