import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { onBothBackends } from '../support/deployment.js';
import { clientFor } from '../support/http.js';
import { startRedis } from '../support/redis.js';
import { scratchFolder, startService } from '../support/service.js';

// Each fixture is a real store, taken from a service that was killed with work in hand: a directory's files, or
// Redis's DUMP of each key. They stand for what users have on disk, so they must never be made again.

const KEY = { authorization: 'Bearer stored-key' };

async function restore(backend: string, entries: [string, Buffer][]) {
  if (backend === 'redis') {
    const redis = await startRedis();
    onTestFinished(async () => void (await redis.kill()));
    for (const [key, dump] of entries) await redis.call('RESTORE', key, '0', dump);
    return { REDIS_URL: redis.url };
  }
  const folder = scratchFolder();
  for (const [path, content] of entries) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return { DATA_DIR: folder };
}

const bytes = (base64: unknown) => Buffer.from(base64 as string, 'base64');

async function restoreFixture(backend: string, name: string) {
  const stored = JSON.parse(`${gunzipSync(readFileSync(new URL(`stored/${name}.json.gz`, import.meta.url)))}`);
  const entries = Object.entries(stored.entries).map(([key, content]) => [key, bytes(content)] as [string, Buffer]);
  return { stored, store: await restore(backend, entries) };
}

onBothBackends('what version 1 stored', (backend) => {
  it('opens whole: results, links, idempotency keys, and work that was queued or running', async () => {
    const { stored, store } = await restoreFixture(backend, `version-1-${backend}`);
    const service = await startService({ ...store, API_KEYS: 'stored-key', PUBLIC_URL: 'http://hgrd.example' });
    const hgrd = clientFor(service.url);

    expect((await hgrd.get(`/jobs/${stored.finished.id}`, KEY)).json).toMatchObject(stored.finished);
    const { pathname, search } = new URL(stored.finished.result.files.bin);
    expect((await hgrd.get(pathname + search)).bytes).toEqual(bytes(stored.screen));
    const { files } = (await hgrd.get(`/jobs/${stored.finished.id}`, KEY)).json.result;
    for (const link of Object.values(files))
      expect((await hgrd.get(String(link).replace('http://hgrd.example', ''))).status, `${link}`).toBe(200);
    const repeat = '/convert?algorithm=threshold&name=title&metadata={"order":17}';
    expect((await hgrd.post(repeat, bytes(stored.picture), { ...KEY, 'idempotency-key': 'order-17' })).json.id).toBe(
      stored.finished.id,
    );

    for (const id of stored.unfinished)
      expect((await hgrd.get(`/jobs/${id}?wait=60`, KEY)).json.status).toBe('succeeded');
    expect((await hgrd.get(`/batches/${stored.batch}?wait=60`, KEY)).json.counts).toMatchObject({
      succeeded: 3,
      failed: 0,
    });
  });
});

onBothBackends('stored animations', (backend) => {
  it.each([1, 2])('of version %i open whole, whether finished or queued', async (version) => {
    const { stored, store } = await restoreFixture(backend, `version-${version}-animations-${backend}`);
    const service = await startService(store);
    onTestFinished(async () => void (await service.stop('SIGKILL')));
    const hgrd = clientFor(service.url);
    const screensOf = async (id: string) => (await hgrd.get(`/jobs/${id}/files/bin?wait=60`)).bytes;
    expect(await screensOf(stored.finished)).toEqual(bytes(stored.screens));
    expect((await hgrd.get(`/jobs/${stored.finished}`)).json.result.animation.delaysMs).toEqual([100, 300, 100]);
    // A new conversion need not give an old release's bytes, but it blinks as the picture does.
    const made = await screensOf(stored.queued);
    expect([made.length, ...[0, 1, 2].map((frame) => made[frame * 8192 + 20] & 0x7f)]).toEqual([3 * 8192, 0, 0x7f, 0]);
  });
});
