import { readFileSync } from 'node:fs';

import { describe, expect, it } from 'vitest';
import { acceptJobs, expectToConvert, pictures } from '../../../support/backlog.js';
import { eventually, freezeConversions } from '../../../support/deployment.js';
import { form } from '../../../support/http.js';
import { startReceiver } from '../../../support/receiver.js';
import { freePort, redisServer, type TestRedis } from '../../../support/redis.js';
import { redisForTest, serve } from './hosting.js';

/** The rules that the manual gives for a user with the fewest rights. */
const LEAST_RULES = (
  /^ACL SETUSER hgrd on >PASSWORD ([^`]+)/m.exec(readFileSync('docs/redis.md', 'utf8')) as string[]
)[1]
  .trim()
  .split(/\s+/);

async function userUrl(redis: TestRedis, rules: string[]) {
  await redis.call('ACL', 'SETUSER', 'hgrd', 'reset', 'on', '>100%', ...rules);
  return redis.url.replace('//', '//hgrd:100%25@');
}

describe.skipIf(!redisServer)('a Redis that refuses', () => {
  it("needs only the manual's rights, which do not include INFO, and says when one is taken away", async () => {
    const redis = await redisForTest();
    const hgrd = await serve({ REDIS_URL: `${await userUrl(redis, LEAST_RULES)}/1` });
    await (await acceptJobs(hgrd, [hgrd], { count: 5 }))(hgrd);
    // A job that loses its lock, as a dead worker's does, takes other commands.
    const thaw = freezeConversions(hgrd);
    const { json: stalled } = await hgrd.post('/convert?quality=fast', pictures[0]);
    const inQueue = (...command: string[]) =>
      redis.call('EVAL', "redis.call('SELECT', 1) return redis.call(unpack(ARGV))", '0', ...command);
    await eventually(async () => {
      await inQueue('DEL', `hgrd:queue:conversions:job-${stalled.id}:lock`);
      expect(await inQueue('HGET', `hgrd:queue:conversions:job-${stalled.id}`, 'stc')).toBe('1');
    }).finally(thaw);
    const receiver = await startReceiver((_request, response) => response.writeHead(500).end());
    const files = form(
      ...pictures.map((picture, index) => ['image', picture, `${index}`] as [string, Uint8Array, string]),
    );
    const { json: batch } = await hgrd.post(`/batches?quality=fast&webhookUrl=${receiver.url}`, files, {
      'idempotency-key': 'a',
    });
    await hgrd.remove(batch.url);
    await eventually(() => expect(receiver.requests.length).toBeGreaterThan(1));
    await hgrd.remove(batch.url);
    expect(String((await hgrd.get('/metrics')).bytes)).not.toMatch(/queue_depth.*nan/i);
    expect((await hgrd.get('/readyz')).status).toBe(200);
    const denials = (await redis.call('ACL', 'LOG', '100')) as string[][];
    const denied = denials.map((fields) => fields[fields.indexOf('object') + 1]);
    expect(denied.filter((command) => !/^(info$|client)/.test(command))).toEqual([]);

    await redis.call('ACL', 'SETUSER', 'hgrd', '-publish');
    expect((await hgrd.get('/readyz')).status).toBe(503);
    expect(await hgrd.stop()).toBe(0);
    for (const line of hgrd.log().split('\n')) expect(() => JSON.parse(line)).not.toThrow();
  });

  it('has the rights that are missing named at start', async () => {
    const redis = await redisForTest();
    const REDIS_URL = await userUrl(redis, ['~*', 'resetchannels', '+@all', '-@dangerous', '-xadd', '-evalsha']);
    await expect(serve({ REDIS_URL })).rejects.toThrow(/hgrd needs: \+evalsha \+xadd &hgrd:changes$/);
    expect(await redis.call('DBSIZE')).toBe(0);
  });

  it.each([
    ['with no slots', '', false],
    ['with every slot', '', true],
    ['with a database number', '/2', true],
  ])('is named at start if it is a cluster %s', async (_kind, database, hasSlots) => {
    const redis = await redisForTest('--cluster-enabled', 'yes', '--cluster-port', `${await freePort()}`);
    if (hasSlots) await redis.call('CLUSTER', 'ADDSLOTSRANGE', '0', '16383');
    await expect(serve({ REDIS_URL: redis.url + database })).rejects.toThrow(/leads to a Redis Cluster/);
  });

  it('is warned of at start only if it may evict keys', async () => {
    const logs = ['volatile-lru', 'noeviction'].map(async (policy) => {
      const redis = await redisForTest('--maxmemory-policy', policy);
      return (await serve({ REDIS_URL: redis.url })).log();
    });
    const [evicting, keeping] = await Promise.all(logs);
    expect(evicting).toMatch(/"level":40.*"policy":"volatile-lru".*may evict.*noeviction/);
    expect(keeping).not.toContain('evict');
  });

  it.each([
    ['full', 'OOM', ['CONFIG', 'SET', 'maxmemory', '1'], ['CONFIG', 'SET', 'maxmemory', '0']],
    ['read-only', 'READONLY', ['REPLICAOF', '127.0.0.1', 'PORT'], ['REPLICAOF', 'NO', 'ONE']],
  ])('is asked little while it is %s, and that is logged', async (_state, word, [name, ...values], [cure, ...rest]) => {
    const redis = await redisForTest();
    const hgrd = await serve({ REDIS_URL: redis.url });
    const expectAllDone = await acceptJobs(hgrd, [hgrd], { count: 10 });
    const nobody = `${await freePort()}`;
    await redis.call(name, ...values.map((value) => value.replace('PORT', nobody)));
    await eventually(() => expect(hgrd.log()).toMatch(new RegExp(`"reason":"[^"]*${word}.*Redis refuses a command`)));
    expect((await hgrd.get('/readyz')).status).toBe(503);

    // Each of hgrd's loops waits before it tries again. A slow machine only makes the time longer.
    const counter = new RegExp(`errorstat_${word}:count=(\\d+)`);
    const errors = async () => Number(counter.exec(`${await redis.call('INFO', 'errorstats')}`)?.[1]);
    const [before, started] = [await errors(), Date.now()];
    await eventually(async () => expect(await errors()).toBeGreaterThanOrEqual(before + 45));
    expect(45 / ((Date.now() - started) / 1000), 'failing commands a second').toBeLessThan(30);
    expect(hgrd.log().match(/Redis refuses a command/g)?.length).toBeLessThan(5);

    await redis.call(cure, ...rest);
    await eventually(() => expectToConvert(hgrd));
    await expectAllDone(hgrd);
  });
});
