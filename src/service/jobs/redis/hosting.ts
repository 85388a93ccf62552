import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { KEY_PREFIX } from './redis-store.js';

// Ways of running Redis that do not suit hgrd.

export function clusterRefusal(): Error {
  return new Error(
    'REDIS_URL leads to a Redis Cluster, which hgrd cannot use. Give it a single Redis, with replicas or Sentinel if you like.',
  );
}

/** Only a cluster refuses a script whose keys lie in two slots. Asking so needs no right to INFO or CLUSTER. */
export async function refuseCluster(redis: Redis): Promise<void> {
  await redis.eval('return 1', 2, `${KEY_PREFIX}:a`, `${KEY_PREFIX}:b`).catch(({ message }: Error) => {
    if (/^(CROSSSLOT|CLUSTERDOWN|MOVED)/.test(message)) throw clusterRefusal();
  });
}

/** Every key of a job has an expiry, so every policy but one may evict it. */
export async function warnOfEviction(redis: Redis, log: Logger): Promise<void> {
  const policy = /^maxmemory_policy:(\S+)/m.exec(await redis.info('memory').catch(() => ''))?.[1];
  if (policy === 'noeviction') return;
  const cure = 'Set its maxmemory-policy to noeviction';
  if (policy) log.warn({ policy }, `Redis may evict jobs and results when it is full. ${cure}`);
  else log.warn(`Redis does not say whether it evicts keys when it is full, which would lose jobs. ${cure}`);
}
