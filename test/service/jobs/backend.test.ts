import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { pino } from 'pino';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ACCOUNTS, type Backend, type Key } from '../../../src/service/jobs/backend.js';
import { openEmbeddedBackend } from '../../../src/service/jobs/embedded/embedded-backend.js';
import { FileStore } from '../../../src/service/jobs/embedded/file-store.js';
import { openRedisBackend } from '../../../src/service/jobs/redis/redis-backend.js';
import { eventually, onBothBackends } from '../../support/deployment.js';
import { startRedis, type TestRedis } from '../../support/redis.js';
import { scratchFolder } from '../../support/service.js';

const log = pino({ level: 'silent' });
const later = () => Date.now() + 600_000;

onBothBackends('the back-end contract', (name) => {
  let backend: Backend;
  let redis: TestRedis | undefined;
  let open: () => Promise<Backend>;
  const reopen = async () => {
    await backend.close();
    backend = await open();
  };
  /** Handles keys until `count` calls have been made. */
  async function drain(
    count: number,
    handler = async (_key: Key): Promise<{ retryInMs: number } | undefined> => undefined,
  ) {
    const seen: Key[] = [];
    const consumer = backend.conversions.consume(1, (key) => {
      seen.push(key);
      return handler(key);
    });
    await eventually(() => expect(seen).toHaveLength(count));
    await consumer.stop();
    return seen;
  }

  beforeEach(async () => {
    const folder = scratchFolder();
    redis = name === 'redis' ? await startRedis() : undefined;
    open = () => (redis ? openRedisBackend(redis, log) : openEmbeddedBackend(folder, log));
    backend = await open();
  });
  afterEach(async () => {
    await backend.close();
    await redis?.kill();
  });

  it('swaps only from the expected text, and keeps data that is left out', async () => {
    const { store } = backend;
    const data = Buffer.from([0, 10, 255, 13, 10]);
    expect(await store.swap('job:a', 'missing', { text: 'no' })).toBe(false);
    expect(await store.swap('job:a', undefined, { text: 'één\n写真', data })).toBe(true);
    expect(await store.swap('job:a', undefined, { text: 'no' })).toBe(false);
    expect(await store.swap('job:a', 'één\n写真', { text: 'two' })).toBe(true);
    expect(await store.read('job:a')).toBe('two');
    expect(await store.readData('job:a')).toEqual(data);
    await store.remove('job:a');
    expect([await store.read('job:a'), await store.readData('job:a')]).toEqual([undefined, undefined]);
  });

  it.each([10, 2_000_000])('lets exactly one of many racing writers of %i bytes win', async (size) => {
    const blobs = Array.from({ length: 8 }, () => randomBytes(size));
    const won = await Promise.all(
      blobs.map((data, n) => backend.store.swap('input:a', undefined, { text: `${n}`, data })),
    );
    expect(won.filter(Boolean)).toHaveLength(1);
    expect(blobs[won.indexOf(true)].equals((await backend.store.readData('input:a')) as Buffer)).toBe(true);
  });

  it.each([10, 100_000])('reads a text of %i characters that has much data after it', async (length) => {
    const [text, data] = ['é'.repeat(length), randomBytes(1_000_000)];
    await backend.store.swap('job:a', undefined, { text, data });
    expect(await backend.store.read('job:a')).toBe(text);
    expect(await backend.store.swap('job:a', text, { text: 'next' })).toBe(true);
    expect(data.equals((await backend.store.readData('job:a')) as Buffer)).toBe(true);
  });

  it('counts input bytes through removal and expiry', async () => {
    const { store } = backend;
    const input = (bytes: number) => ({ account: 'input', bytes }) as const;
    const inputBytes = async () => (await store.usage()).all.input;
    await store.swap('input:a', undefined, {
      text: 'a',
      data: Buffer.alloc(100),
      expiresAt: later(),
      charge: input(100),
    });
    await store.swap('input:b', undefined, {
      text: 'b',
      data: Buffer.alloc(20),
      expiresAt: later(),
      charge: input(20),
    });
    await store.swap('job:c', undefined, { text: 'c', data: Buffer.alloc(3), expiresAt: later() });
    expect(await inputBytes()).toBe(120);
    await store.remove('input:a');
    await store.remove('input:a');
    expect(await inputBytes()).toBe(20);
    await store.swap('input:b', 'b', { text: 'b', expiresAt: Date.now() + 100 });
    await eventually(async () => expect(await inputBytes()).toBe(0));
    expect(await store.read('input:b')).toBeUndefined();
  });

  it("totals the charges that entries now have, and each owner's, also once it is reopened", async () => {
    const owner = fc.constantFrom('one', 'two', undefined);
    const charge = fc.record({ account: fc.constantFrom(...ACCOUNTS), bytes: fc.nat(5e9), owner });
    const step = fc.tuple(
      fc.constantFrom('job:a', 'job:b', 'input:c'),
      fc.oneof(charge, fc.constantFrom('keep', 'remove')),
    );
    const charges = new Map();
    const expectTotals = async () => {
      const sums = (list) =>
        Object.fromEntries(
          ACCOUNTS.map((name) => [name, list.reduce((sum, each) => sum + (each.account === name ? each.bytes : 0), 0)]),
        );
      const own = [...charges.values()].filter((each) => each.owner === 'one');
      expect(await backend.store.usage('one')).toMatchObject({
        all: sums([...charges.values()]),
        own: { ...sums(own), jobs: own.filter(({ account }) => account === 'reserve').length },
      });
    };
    for (const [index, [key, change]] of fc.sample(step, { seed: 1, numRuns: 150 }).entries()) {
      const { store } = backend;
      if (change === 'remove') await store.remove(key);
      else await store.swap(key, await store.read(key), { text: 'a', charge: change === 'keep' ? undefined : change });
      if (change === 'remove') charges.delete(key);
      else if (change !== 'keep') charges.set(key, change);
      if (index % 50 === 49) await reopen();
      await expectTotals();
    }
  });

  it('wakes the watchers of a key, until they stop', async () => {
    const [watcher, stopped, other] = [vi.fn(), vi.fn(), vi.fn()];
    await eventually(async () => {
      const stop = backend.store.watch('job:first', watcher);
      await backend.store.remove('job:first');
      await backend.store.read('job:first');
      stop();
      expect(watcher).toHaveBeenCalled();
    });
    watcher.mockClear();
    backend.store.watch('job:a', watcher);
    backend.store.watch('job:a', stopped)();
    backend.store.watch('job:b', other);
    await backend.store.swap('job:a', undefined, { text: 'a' });
    await backend.store.remove('job:a');
    await eventually(() => expect(watcher).toHaveBeenCalledTimes(2));
    expect([stopped.mock.calls, other.mock.calls]).toEqual([[], []]);
  });

  it('keeps entries and queued keys when it is reopened, single ones ahead of bulk', async () => {
    await backend.store.swap('job:a', undefined, { text: 'kept', expiresAt: later() });
    await backend.conversions.add(['job:bulk1', 'job:bulk2'], 'bulk');
    await backend.conversions.add(['job:one', 'job:dropped', 'job:two']);
    await backend.conversions.add(['job:one']);
    await backend.conversions.remove('job:dropped');
    await reopen();
    expect(await backend.store.read('job:a')).toBe('kept');
    expect([await backend.conversions.depth(), await backend.deliveries.depth()]).toEqual([4, 0]);
    expect(await drain(4)).toEqual(['job:one', 'job:two', 'job:bulk1', 'job:bulk2']);
    await reopen();
    expect(await backend.conversions.depth()).toBe(0);
  });

  it('hands a key over again when its handler throws or asks', async () => {
    const answers = [() => Promise.reject(new Error('down')), async () => ({ retryInMs: 20 }), async () => undefined];
    await backend.conversions.add(['job:a']);
    expect(await drain(3, () => (answers.shift() as () => Promise<undefined>)())).toEqual(['job:a', 'job:a', 'job:a']);
    expect(await backend.conversions.depth()).toBe(0);
  });

  it('runs no more handlers than asked, and waits for them when it stops', async () => {
    const releases: (() => void)[] = [];
    await backend.conversions.add(['job:a', 'job:b', 'job:c']);
    const consumer = backend.conversions.consume(
      2,
      () => new Promise((resolve) => releases.push(() => resolve(undefined))),
    );
    await eventually(() => expect(releases).toHaveLength(2));
    const hasStopped = vi.fn();
    const stopping = consumer.stop().then(hasStopped);
    expect(await backend.conversions.depth()).toBe(1);
    expect(hasStopped).not.toHaveBeenCalled();
    for (const release of releases) release();
    await stopping;
    expect(releases).toHaveLength(2);
  });
});

describe('the embedded directory', () => {
  it.each(['short', 'long'.repeat(40)])('has one owner at a time (%#)', async (name) => {
    const folder = join(scratchFolder(), name);
    const first = await openEmbeddedBackend(folder, log);
    await expect(openEmbeddedBackend(folder, log)).rejects.toThrow(/Another hgrd is using/);
    await first.close();
    await (await openEmbeddedBackend(folder, log)).close();
  });

  it('sweeps torn files but not live ones whose times a copy has reset', async () => {
    const folder = scratchFolder();
    const store = new FileStore(folder);
    for (const id of ['copied', 'torn'])
      await store.swap(`job:${id}`, undefined, { text: id, data: Buffer.alloc(9), expiresAt: later() });
    writeFileSync(join(folder, 'job/torn'), readFileSync(join(folder, 'job/torn')).subarray(0, -1));
    for (const id of ['copied', 'torn']) utimesSync(join(folder, 'job', id), 1, 1);
    expect(await store.read('job:torn')).toBeUndefined();
    await store.sweep(new AbortController().signal);
    expect(readdirSync(join(folder, 'job'))).toEqual(['copied']);
  });
});
