import { expect, it } from 'vitest';
import { eventually, onBothBackends, PHOTO, useDeployment } from '../support/deployment.js';
import { form } from '../support/http.js';
import { startReceiver } from '../support/receiver.js';
import { hang, picture, reaches } from './running.js';

onBothBackends("the queue's limits", (backend) => {
  const hgrd = useDeployment(
    backend,
    {
      CONCURRENCY: '1',
      MAX_WAITING_JOBS: '3',
      MAX_WAITING_BYTES: `${PHOTO.length + 1000}`,
    },
    ['serve'],
  );

  it('refuses a burst past the queue limit, and has room again after a cancellation', async () => {
    await hang(hgrd);
    const answers = await Promise.all(Array.from({ length: 10 }, () => hgrd.post('/convert', picture)));
    const [accepted, refused] = [202, 503].map((status) => answers.filter((answer) => answer.status === status));
    expect([accepted.length, refused.length]).toEqual([3, 7]);
    expect([refused[0].json.code, refused[0].headers.get('retry-after')]).toEqual(['queue-full', '5']);
    await hgrd.remove(accepted[0].json.url);
    expect((await hgrd.post('/convert', picture)).status).toBe(202);
  });

  it('limits the bytes that wait', async () => {
    const { job, thaw } = await hang(hgrd, PHOTO);
    expect((await hgrd.post('/convert', PHOTO)).json.code).toBe('queue-full');
    thaw();
    await reaches(hgrd, job, 'succeeded');
    await eventually(async () => expect((await hgrd.post('/convert', PHOTO)).status).toBe(202));
  });
});

onBothBackends('time limits', (backend) => {
  const hgrd = useDeployment(
    backend,
    {
      CONCURRENCY: '1',
      JOB_TIMEOUT_SECONDS: '6',
      RESULT_TTL_SECONDS: '2',
      OUTBOUND_ALLOW: '127.0.0.1',
    },
    ['serve'],
  );

  it('fails only the job whose decoder hangs', async () => {
    const { job } = await hang(hgrd);
    const [ended, next] = await Promise.all([
      hgrd.get(`${job.url}?wait=60`),
      hgrd.post('/convert?download=bin', picture),
    ]);
    expect(next.status).toBe(200);
    expect(ended.json).toMatchObject({ status: 'failed', error: { code: 'conversion-timeout' } });
  });

  it('leaves nothing in the store after expiry', async () => {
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
});
