import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, it, onTestFinished } from 'vitest';
import { expectToConvert, pictures } from '../support/backlog.js';
import { deploy, eventually } from '../support/deployment.js';
import { clientFor } from '../support/http.js';
import { freePort, redisServer, startRedis } from '../support/redis.js';
import { HGRD, scratchFolder, startProgram, startService } from '../support/service.js';

const noise = () =>
  sharp(randomBytes(600 * 600 * 3), { raw: { width: 600, height: 600, channels: 3 } })
    .png()
    .toBuffer();

describe.skipIf(!redisServer)('on Redis', () => {
  it('refuses work while Redis hangs', async () => {
    const hgrd = await deploy('redis', {}, ['serve']);
    onTestFinished(hgrd.stop);
    process.kill(hgrd.redis?.pid() as number, 'SIGSTOP');
    expect((await hgrd.post('/convert', pictures[0])).status).toBe(503);
    process.kill(hgrd.redis?.pid() as number, 'SIGCONT');
    await expectToConvert(hgrd);
  });

  it('starts before Redis does, and stops while it is down', async () => {
    const redis = await startRedis();
    await redis.kill();
    const service = await startService({ REDIS_URL: redis.url });
    const hgrd = clientFor(service.url);
    expect((await hgrd.get('/readyz')).status).toBe(503);
    await redis.restart();
    await eventually(() => expectToConvert(hgrd));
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
  await expectToConvert(hgrd);
});
