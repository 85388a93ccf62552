import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, it, onTestFinished } from 'vitest';
import { convert } from '../../src/main/library.js';
import { deploy, eventually, onBothBackends, PHOTO, SLOW_QUERY } from '../support/deployment.js';
import { clientFor, tinyPicture } from '../support/http.js';
import { startReceiver } from '../support/receiver.js';
import { freePort, redisServer, startRedis } from '../support/redis.js';
import { HGRD, scratchFolder, startProgram, startService } from '../support/service.js';

const JOBS = 200;
const SETTINGS = { OUTBOUND_ALLOW: '127.0.0.1', RATE_LIMIT_PER_MINUTE: '0' };
const pictures = await Promise.all([0, 1, 2, 3, 4].map(tinyPicture));
const screens = await Promise.all(pictures.map(async (picture) => Buffer.from((await convert(picture)).bin)));
const noise = () =>
  sharp(randomBytes(600 * 600 * 3), { raw: { width: 600, height: 600, channels: 3 } })
    .png()
    .toBuffer();

type Client = ReturnType<typeof clientFor>;

/** Has 200 jobs accepted, and returns a check that each ends rightly and is announced. */
async function acceptJobs(hgrd: Client) {
  const receiver = await startReceiver();
  const ids: string[] = [];
  await Promise.all(
    Array.from({ length: 20 }, async (_, lane) => {
      for (let index = lane; index < JOBS; index += 20) {
        const { status, json } = await hgrd.post(
          `/convert?webhookUrl=${receiver.url}`,
          pictures[index % pictures.length],
        );
        expect(status).toBe(202);
        ids[index] = json.id;
      }
    }),
  );
  await eventually(() => expect(receiver.requests.length).toBeGreaterThan(0));
  expect(receiver.requests.length, 'the fault must strike while there is work').toBeLessThan(JOBS);
  return async (survivor: Client) => {
    for (const [index, id] of ids.entries()) {
      const { bytes } = await survivor.get(`/jobs/${id}/files/bin?wait=100`);
      expect(bytes.equals(screens[index % screens.length]), `job ${index}: ${bytes.subarray(0, 200)}`).toBe(true);
    }
    const announced = () =>
      receiver.requests.map(({ body, headers }) => [JSON.parse(`${body}`).data.id, headers['webhook-id']]);
    await eventually(() => expect(new Set(announced().map(([job]) => job))).toEqual(new Set(ids)));
    expect(new Set(announced().map(String)).size).toBe(JOBS);
  };
}

it('loses no job when the embedded server is killed', async () => {
  const first = await startService(SETTINGS);
  const expectAllDone = await acceptJobs(clientFor(first.url));
  await first.stop('SIGKILL');
  const second = await startService(first.environment);
  await expectAllDone(clientFor(second.url));
  expect(await second.stop()).toBe(0);
});

describe.skipIf(!redisServer)('on Redis', () => {
  async function cluster() {
    const hgrd = await deploy('redis', { ...SETTINGS, CONCURRENCY: '1' });
    const [api, worker] = await Promise.all(['api', 'worker'].map((role) => startService(hgrd.api.environment, role)));
    onTestFinished(async () => void (await Promise.all([api.stop('SIGKILL'), worker.stop('SIGKILL'), hgrd.stop()])));
    return { ...hgrd, redis: hgrd.redis as NonNullable<typeof hgrd.redis>, otherApi: clientFor(api.url) };
  }

  it('loses no job when a worker is killed', async () => {
    const hgrd = await cluster();
    const expectAllDone = await acceptJobs(hgrd);
    await hgrd.worker.stop('SIGKILL');
    await expectAllDone(hgrd);
  });

  it('loses no job when an API process is killed', async () => {
    const hgrd = await cluster();
    const expectAllDone = await acceptJobs(hgrd);
    await hgrd.api.stop('SIGKILL');
    await expectAllDone(hgrd.otherApi);
  });

  it('loses no job when Redis is killed, refuses work meanwhile, and recovers unaided', async () => {
    const hgrd = await cluster();
    const expectAllDone = await acceptJobs(hgrd);
    await hgrd.redis.kill();
    const refused = await hgrd.post('/convert', pictures[0]);
    expect([refused.status, refused.json.code, refused.headers.get('retry-after')]).toEqual([503, 'unavailable', '2']);
    for (const base of [hgrd.url, hgrd.worker.url]) {
      const statuses = await Promise.all(
        ['/readyz', '/healthz', '/metrics'].map(async (path) => (await hgrd.get(base + path)).status),
      );
      expect(statuses).toEqual([503, 200, 200]);
    }
    await hgrd.redis.restart();
    await eventually(async () => expect((await hgrd.post('/convert', pictures[0])).status).toBe(202));
    await expectAllDone(hgrd);
  });

  it('refuses work while Redis hangs', async () => {
    const hgrd = await deploy('redis');
    onTestFinished(hgrd.stop);
    process.kill(hgrd.redis?.pid() as number, 'SIGSTOP');
    expect((await hgrd.post('/convert', pictures[0])).status).toBe(503);
    process.kill(hgrd.redis?.pid() as number, 'SIGCONT');
    expect((await hgrd.post('/convert?download=bin', pictures[0])).bytes).toEqual(screens[0]);
  });

  it('starts before Redis does, and stops while it is down', async () => {
    const redis = await startRedis();
    await redis.kill();
    const service = await startService({ REDIS_URL: redis.url });
    const hgrd = clientFor(service.url);
    expect((await hgrd.get('/readyz')).status).toBe(503);
    await redis.restart();
    await eventually(async () =>
      expect((await hgrd.post('/convert?download=bin', pictures[0])).bytes).toEqual(screens[0]),
    );
    await redis.kill();
    await eventually(async () => expect((await hgrd.get('/readyz')).status).toBe(503));
    expect(await service.stop()).toBe(0);
  });

  it('answers 503 as Redis fills, and finishes what it accepted', async () => {
    const redis = await startRedis('--maxmemory', '12mb');
    const api = await startService({ REDIS_URL: redis.url }, 'api');
    const hgrd = clientFor(api.url);
    const picture = await noise();
    const answers = [];
    for (let count = 0; count < 14; count++) answers.push(await hgrd.post('/convert', picture));
    expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([202, 503]));
    await startService(api.environment, 'worker');
    for (const { json } of answers.filter(({ status }) => status === 202)) {
      expect((await hgrd.get(`${json.url}?wait=60`)).json.status).toBe('succeeded');
    }
    await eventually(async () => expect((await hgrd.post('/convert', picture)).status).toBe(202));
  });
});

it('answers 503 when the disk refuses a write, and keeps nothing of it', async () => {
  const environment = { DATA_DIR: scratchFolder(), PORT: `${await freePort()}` };
  await startProgram(
    'sh',
    ['-c', 'ulimit -f 800; exec "$@"', 'sh', process.execPath, HGRD, 'serve'],
    environment,
    /"ready"/,
  );
  const hgrd = clientFor(`http://127.0.0.1:${environment.PORT}`);
  expect(await hgrd.post('/convert', await noise())).toMatchObject({ status: 503, json: { code: 'unavailable' } });
  expect(readdirSync(`${environment.DATA_DIR}/input`)).toEqual([]);
  expect((await hgrd.post('/convert?download=bin', pictures[0])).bytes).toEqual(screens[0]);
});

onBothBackends('a job that keeps killing its worker', (backend) => {
  it('ends as failed, and takes no other job with it', async () => {
    const hgrd = await deploy(backend);
    onTestFinished(hgrd.stop);
    const slow = `/convert?${SLOW_QUERY}`;
    const jobs = [(await hgrd.post(slow, PHOTO)).json, (await hgrd.post(slow, PHOTO)).json];
    let { worker } = hgrd;
    let client: Client = hgrd;
    const statuses = () => Promise.all(jobs.map(async ({ id }) => (await client.get(`/jobs/${id}`)).json));
    for (let deaths = 0; deaths < 3; deaths++) {
      await eventually(() => expect(worker.log()).toContain(`"job":"${jobs[0].id}","start":${deaths + 1}`), 100_000);
      await worker.stop('SIGKILL');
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
