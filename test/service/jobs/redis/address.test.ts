import { once } from 'node:events';
import { type AddressInfo, connect } from 'node:net';
import { createServer } from 'node:tls';
import { pino } from 'pino';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openRedisBackend } from '../../../../src/service/jobs/redis/redis-backend.js';
import { readSettings } from '../../../../src/service/settings.js';
import { expectToConvert } from '../../../support/backlog.js';
import { makeCertificate, openssl } from '../../../support/certificate.js';
import { eventually } from '../../../support/deployment.js';
import { redisServer } from '../../../support/redis.js';
import { splice } from '../../../support/relay.js';
import { redisForTest, serve } from './hosting.js';

const silent = pino({ level: 'silent' });

describe('REDIS_URL', () => {
  it.each([
    ['redis://:s3cret%zz@host', /written as %25/],
    ['redis://:s3cret#1@host', /written as %25/],
    ['redis://user:12/s3cret@host', /written as %25/],
    ['redis://:s3cret@host/jobs', /database by number/],
    ['redis://:s3cret@host/-1', /database by number/],
    ['redis://:s3cret@host?db=two', /database by number/],
  ])('names what is wrong with %s, and not the password', (REDIS_URL, cause) => {
    expect(() => readSettings({ REDIS_URL })).toThrow(cause);
    expect(() => readSettings({ REDIS_URL })).not.toThrow(/s3cret/);
  });

  it.each(['redis://host/', 'redis://:p@ss@host:1/15', 'rediss://u:100%25@[::1]/2?family=6'])(
    'may be %s',
    (REDIS_URL) => {
      expect(readSettings({ REDIS_URL })).toMatchObject({ REDIS_URL });
    },
  );

  it('is needed with sentinels', () => {
    expect(() => readSettings({ REDIS_SENTINELS: 'one:26379' })).toThrow(/needs a REDIS_URL/);
  });
});

describe.skipIf(!redisServer)('connecting to Redis', () => {
  it('stops at a wrong password, a missing one, or a database that Redis lacks', async () => {
    const { port } = await redisForTest('--requirepass', 'right');
    const open = (user: string, database = 0) =>
      openRedisBackend({ url: `redis://${user}127.0.0.1:${port}/${database}` }, silent);
    await expect(open(':wrong@')).rejects.toThrow(/user or password in REDIS_URL/);
    await expect(open('')).rejects.toThrow(/user or password in REDIS_URL/);
    await expect(open(':right@', 99)).rejects.toThrow(/database in REDIS_URL.*out of range/);
  });

  it('never falls back to database 0, even when Redis comes up later', async () => {
    const redis = await redisForTest();
    await redis.kill();
    const backend = await openRedisBackend({ url: `${redis.url}/99` }, silent);
    const consumer = backend.conversions.consume(1, async () => undefined);
    onTestFinished(() => consumer.stop().then(() => backend.close()));
    await redis.restart();
    await eventually(async () => {
      await expect(backend.store.swap('job:a', undefined, { text: 'a' })).rejects.toMatchObject({
        code: 'unavailable',
      });
      expect(await redis.call('INFO', 'commandstats')).toMatch(/cmdstat_select:calls=[2-9]\d/);
    });
    expect(await redis.call('DBSIZE')).toBe(0);
  });

  it.skipIf(!openssl)('sends the host name over TLS, on every connection', async () => {
    const redis = await redisForTest();
    const certificate = makeCertificate('localhost');
    const names = new Set();
    const front = createServer(certificate, (socket) => {
      names.add(socket.servername);
      splice(socket, connect(redis.port, '127.0.0.1'));
    });
    await once(front.unref().listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void front.close());
    const REDIS_URL = `rediss://localhost:${(front.address() as AddressInfo).port}`;
    const hgrd = await serve({ REDIS_URL, NODE_EXTRA_CA_CERTS: certificate.path });
    await eventually(() => expectToConvert(hgrd));
    expect([...names]).toEqual(['localhost']);
  });
});
