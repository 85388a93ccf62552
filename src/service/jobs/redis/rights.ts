import type { Redis } from 'ioredis';
import { type Connections, refusedCommand } from './connections.js';
import { clusterRefusal } from './hosting.js';
import { CHANNEL, KEY_PREFIX } from './redis-store.js';

/** What hgrd and BullMQ call, by the fewest arguments that each takes. docs/redis.md lists them too. */
const NEEDED_COMMANDS: Record<number, string> = {
  1: 'del exists get hgetall hlen incr llen persist pttl rpop scard smembers zcard zpopmin',
  2: 'bzpopmin eval evalsha hdel hexists hget hmget lindex lpush pexpire pexpireat rpoplpush rpush sadd set srem zrem zscore',
  3: 'hincrby hmset hset lrange lrem xtrim zadd zrange zrangebyscore zrevrangebyscore',
  4: 'xadd',
};
const SCRATCH_KEY = `${KEY_PREFIX}:rights`;

/** Redis checks rights before it reads arguments, so these need make no sense. */
async function denial(redis: Redis, command: string, ...values: string[]): Promise<string | undefined> {
  const message = await redis.call(command, ...values).then(
    () => '',
    (error: Error) => error.message,
  );
  if (!message.startsWith('NOPERM')) return undefined;
  if (/to access .*channel/.test(message)) return `&${CHANNEL}`;
  return /to access .*key/.test(message) ? `~${KEY_PREFIX}:*` : `+${command}`;
}

/** Throws an error that names, as ACL rules, the rights that this user lacks. */
export async function checkRights({ main, subscriber }: Connections): Promise<void> {
  const trials = Object.entries(NEEDED_COMMANDS).flatMap(([count, commands]) =>
    commands.split(' ').map((command) => denial(main, command, ...Array(Number(count)).fill(SCRATCH_KEY))),
  );
  trials.push(denial(main, 'del', SCRATCH_KEY), denial(main, 'publish', CHANNEL, SCRATCH_KEY));
  trials.push(denial(subscriber, 'subscribe', CHANNEL));
  const missing = new Set((await Promise.all(trials)).filter(Boolean));
  if (missing.size > 0) throw new Error(`The Redis user lacks rights that hgrd needs: ${[...missing].join(' ')}`);
}

/** Why Redis turned a new connection away, if trying again will not help. */
export function refusalAtStart(error: unknown): Error | undefined {
  const { message } = error as Error;
  if (/^(WRONGPASS|NOAUTH)/.test(message))
    return new Error(`Redis refuses the user or password in REDIS_URL: ${message}`);
  if (message.includes('cluster mode')) return clusterRefusal();
  if (refusedCommand(error) === 'select') return new Error(`Redis refuses the database in REDIS_URL: ${message}`);
  return undefined;
}
