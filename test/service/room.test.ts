import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it, onTestFinished } from 'vitest';
import { blinkingGif, noisyGif } from '../support/animation.js';
import { deploy, eventually, freezeConversions, onBothBackends, useDeployment } from '../support/deployment.js';
import { clientFor, form, tinyPicture } from '../support/http.js';
import { redisServer } from '../support/redis.js';
import { HURRIED_HGRD, scratchFolder, startProgram, startService, withDelays } from '../support/service.js';

const picture = await tinyPicture();
const second = await blinkingGif([500, 500]);
const [ONE, TWO] = ['one', 'two'].map((key) => ({ authorization: `Bearer ${key}` }));
const QUICKLY = 'algorithm=threshold';
const MIB = 2 ** 20;

onBothBackends('the room for results', (backend) => {
  const hgrd = useDeployment(
    backend,
    {
      API_KEYS: 'one,two',
      CONCURRENCY: '1',
      MAX_RESULT_BYTES: `${1.5 * MIB}`,
      MAX_WAITING_BYTES: `${3 * MIB}`,
      MAX_WAITING_JOBS: '9',
    },
    ['serve'],
  );
  /** Until the test ends. The first call cancels a job that has not ended, and the second erases it. */
  const submit = async (path: string, body: RequestInit['body'], key: Record<string, string>) => {
    const answer = await hgrd.post(path, body, key);
    const url = answer.json.url ?? `/uploads/${answer.json.id}`;
    if (answer.status < 300)
      onTestFinished(async () => void [await hgrd.remove(url, key), await hgrd.remove(url, key)]);
    return answer;
  };
  const freeze = async () => {
    await eventually(() => onTestFinished(freezeConversions(hgrd.worker)));
  };

  it('refuses at once an animation that could never be kept, with a remedy that works', async () => {
    const path = `/convert?frames=all&fps=100&mode=dhgr&${QUICKLY}`;
    const refused = await submit(path, second, ONE);
    expect([refused.status, refused.json.code]).toEqual([413, 'result-too-large']);
    const cured = await submit(`${path}&wait=60&${new URLSearchParams(refused.json.remedies[0].options)}`, second, ONE);
    expect(cured.json.status).toBe('succeeded');
    expect((await submit('/convert?frames=all&fps=120', await blinkingGif([9000, 9000]), ONE)).status).toBe(400);
  });

  it('is reserved for every frame, shared between keys, and mostly given back by packing', async () => {
    const path = `/convert?frames=all&fps=36&mode=dhgr&${QUICKLY}`;
    const thaw = await eventually(() => freezeConversions(hgrd.worker));
    onTestFinished(thaw);
    const first = await submit(path, second, ONE);
    const overShare = await submit(path, second, ONE);
    const other = await submit(path, second, TWO);
    const overAll = await submit(path, second, TWO);
    expect([first, overShare, other, overAll].map(({ status }) => status)).toEqual([202, 429, 202, 503]);
    expect([overShare.json.code, overShare.headers.get('retry-after')]).toEqual(['share-used', '5']);
    expect(overAll.json.detail).toContain('1.5 MiB of results');

    thaw();
    expect((await hgrd.get(`${first.json.url}/files/bin?wait=60`, ONE)).bytes.length).toBe(36 * 16_384);
    expect((await submit(path, second, ONE)).status).toBe(202);
  });

  it('counts finished results until they are erased', async () => {
    const files = form(...Array.from({ length: 6 }, (_, index) => ['image', picture, `${index}`] as never));
    const post = (key: Record<string, string>) => submit(`/batches?mode=dhgr&wait=60&${QUICKLY}`, files, key);
    const answers = [];
    while (answers.length < 20 && answers.at(-1)?.status !== 429) answers.push(await post(ONE));
    // Each batch keeps a little over 96 KiB, and the last must still reserve 240 KiB of the key's 1024.
    expect(answers.map(({ status }) => status)).toEqual([...Array(8).fill(200), 429]);
    expect((await post(TWO)).status).toBe(200);
    for (const { json } of answers.slice(0, 2)) await hgrd.remove(json.url, ONE);
    expect((await post(ONE)).status).toBe(200);
  });

  it('leaves another key room for uploads when one has used its share', async () => {
    const large = Buffer.concat([picture, Buffer.alloc(0.3 * MIB)]);
    const statuses = [];
    for (const key of [ONE, ONE, ONE, ONE, TWO]) statuses.push((await submit('/uploads', large, key)).status);
    expect(statuses).toEqual([201, 201, 201, 429, 201]);
  });

  it('leaves another key room in the queue', async () => {
    await freeze();
    const statuses = [];
    for (let count = 0; count < 9; count++) statuses.push((await submit('/convert', picture, ONE)).status);
    expect(new Set(statuses)).toEqual(new Set([202, 429]));
    expect((await submit('/convert', picture, TWO)).status).toBe(202);
  });
});

/** Frames of noise do not pack: with `NOISY`, the result has about 200 KB. */
const noise = await noisyGif(30);
const NOISY = `/convert?frames=all&fit=fill&display=mono&${QUICKLY}`;

describe('a result that the store will not take', () => {
  const expectFailure = (job: unknown, log: string) => {
    const error = { code: 'unavailable', detail: expect.stringContaining('would not take the result') };
    expect(job).toMatchObject({ status: 'failed', error });
    expect(log).toMatch(/could not be stored, and will be tried again.*could not be stored, so its job fails/s);
  };

  it('fails its job after a logged wait on a disk, and holds up no other', async () => {
    // Tiny frames make a large result from a small file. The limit is in blocks of 512 bytes.
    const small = await sharp(noise, { animated: true }).resize(70).gif({ colours: 2, effort: 1 }).toBuffer();
    const limited = ['-c', 'ulimit -f 60; exec "$@"', 'sh', process.execPath, HURRIED_HGRD, 'serve'];
    const environment = { DATA_DIR: scratchFolder(), PORT: '0', ...withDelays({ storingMs: 300 }) };
    const service = await startProgram('sh', limited, environment, /"ready"/);
    onTestFinished(async () => void (await service.stop('SIGKILL')));
    const hgrd = clientFor(JSON.parse(service.line).url);
    expectFailure((await hgrd.post(`${NOISY}&wait=60`, small)).json, service.log());
    expect((await hgrd.post(`${NOISY}&wait=60`, second)).json.status).toBe('succeeded');
  });

  it.skipIf(!redisServer)(
    'is refused beforehand by a small Redis, and fails if the room is lost meanwhile',
    async () => {
      const hgrd = await deploy('redis', { CONCURRENCY: '1', ...withDelays({ storingMs: 300 }) }, ['serve']);
      onTestFinished(hgrd.stop);
      const limitTo = (bytes: number) => hgrd.redis?.call('CONFIG', 'SET', 'maxmemory', `${bytes}`);
      await limitTo(8 * MIB);
      const long = await blinkingGif([5000, 5000]);
      expect((await hgrd.post('/convert?frames=all&fps=60&mode=dhgr', long)).json.code).toBe('result-too-large');

      const thaw = freezeConversions(hgrd.worker);
      onTestFinished(thaw);
      const { json: job } = await hgrd.post(NOISY, noise);
      await eventually(async () => expect((await hgrd.get(job.url)).json.status).toBe('running'));
      const used = Number(/used_memory:(\d+)/.exec(`${await hgrd.redis?.call('INFO', 'memory')}`)?.[1]);
      await limitTo(used + 50_000);
      thaw();
      expectFailure((await hgrd.get(`${job.url}?wait=60`)).json, hgrd.log());
    },
  );
});

it('accepts a video that only the workers can read, and leaves its faults to them', async () => {
  const hgrd = await deploy('embedded', { PATH: scratchFolder() });
  onTestFinished(hgrd.stop);
  const { status, json } = await hgrd.post('/convert?frames=all&wait=60', Buffer.from('\0\0\0\x10ftypisom\0\0\0\0'));
  expect([status, json.error.code]).toEqual([200, 'video-unavailable']);
});

it('stores and erases a job although each rename and deletion is at first refused, as on Windows', async () => {
  const scanner = join(scratchFolder(), 'scanner.cjs');
  writeFileSync(
    scanner,
    `const fs = require('node:fs');
    for (const syscall of ['rename', 'unlink']) {
      const [real, held] = [fs[syscall + 'Sync'], new Set()];
      fs[syscall + 'Sync'] = (path, ...rest) => {
        if (held.delete(path)) return real(path, ...rest);
        held.add(path);
        throw Object.assign(new Error('held'), { code: 'EPERM', syscall });
      };
    }`,
  );
  const service = await startService({ NODE_OPTIONS: `--require ${scanner}` });
  onTestFinished(async () => void (await service.stop('SIGKILL')));
  const hgrd = clientFor(service.url);
  const { json: job } = await hgrd.post('/convert?wait=60', picture);
  expect((await hgrd.get(job.result.files.bin)).bytes.length).toBe(8192);
  expect([(await hgrd.remove(job.url)).status, (await hgrd.get(job.url)).status]).toEqual([204, 404]);
});
