import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import type { Client } from '../support/backlog.js';
import { deploy, eventually, onBothBackends, PHOTO, SLOW_QUERY } from '../support/deployment.js';
import { clientFor } from '../support/http.js';
import { scratchFolder, startService } from '../support/service.js';

/** Reading a video starts ffprobe. This one never answers, so the job is running whenever the kill lands. */
const programs = scratchFolder();
for (const name of ['ffprobe', 'ffmpeg'])
  writeFileSync(join(programs, name), '#!/bin/sh\nexec sleep 600\n', { mode: 0o755 });
const VIDEO = Buffer.from('\0\0\0\x10ftypisom\0\0\0\0');

onBothBackends('a job that keeps killing its worker', (backend) => {
  it('ends as failed, and takes no other job with it', async () => {
    const hgrd = await deploy(backend, { PATH: programs + delimiter + process.env.PATH });
    onTestFinished(hgrd.stop);
    const slow = `/convert?${SLOW_QUERY}`;
    const jobs = [(await hgrd.post('/convert', VIDEO)).json, (await hgrd.post(slow, PHOTO)).json];
    let { worker } = hgrd;
    let client: Client = hgrd;
    const statuses = () => Promise.all(jobs.map(async ({ id }) => (await client.get(`/jobs/${id}`)).json));
    for (let deaths = 0; deaths < 3; deaths++) {
      await eventually(() => expect(worker.log()).toContain(`"job":"${jobs[0].id}","start":${deaths + 1}`), 100_000);
      await worker.stop('SIGKILL');
      // As if the locks' time had passed. faults.test.ts waits it out.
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
