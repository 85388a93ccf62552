import { expect, onTestFinished } from 'vitest';
import { eventually } from '../../../support/deployment.js';
import { clientFor } from '../../../support/http.js';
import { startRedis, type TestRedis } from '../../../support/redis.js';
import { type Environment, startService } from '../../../support/service.js';

export async function redisForTest(...args: string[]) {
  const redis = await startRedis(...args);
  onTestFinished(async () => void (await redis.kill()));
  return redis;
}

/** An API and a worker in one process, for the length of a test. */
export async function serve(settings: Environment) {
  const service = await startService({ OUTBOUND_ALLOW: '127.0.0.1', CONCURRENCY: '1', ...settings });
  onTestFinished(async () => void (await service.stop('SIGKILL')));
  return { ...service, ...clientFor(service.url) };
}

export async function masterAndReplica() {
  const master = await redisForTest('--repl-diskless-sync-delay', '0');
  const replica = await redisForTest('--replicaof', '127.0.0.1', `${master.port}`);
  // A new replica is sent no writes until it has acknowledged its first copy.
  await master.call('SET', 'copied', '1');
  await eventually(async () => expect(await replica.call('GET', 'copied')).toBe('1'));
  await master.call('DEL', 'copied');
  await eventually(async () => expect(await replica.call('GET', 'copied')).toBeNull());
  return { master, replica };
}

export function becomesMaster(redis: TestRedis) {
  return eventually(async () => expect(await redis.call('INFO', 'replication')).toContain('role:master'));
}
