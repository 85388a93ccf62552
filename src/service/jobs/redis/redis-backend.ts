import { once } from 'node:events';
import type { Logger } from 'pino';
import { DELAYS } from '../../delays.js';
import type { Backend } from '../backend.js';
import type { RedisAddress } from './address.js';
import { BullQueue } from './bull-queue.js';
import { Connections } from './connections.js';
import { FaultLog } from './fault-log.js';
import { refuseCluster, warnOfEviction } from './hosting.js';
import { RedisStore } from './redis-store.js';
import { checkRights, refusalAtStart } from './rights.js';

const FIRST_CONNECTION_MS = 2000;
const HEARTBEAT_MS = 1000;

async function checkServer(connections: Connections, log: Logger): Promise<void> {
  await refuseCluster(connections.main);
  await checkRights(connections);
  await warnOfEviction(connections.main, log);
}

/** Throws if Redis refuses us or is a cluster. If it is down, it is checked when it comes up, and that is only logged. */
async function checkAtStart(connections: Connections, log: Logger): Promise<void> {
  const { main, probe, subscriber } = connections;
  const signal = AbortSignal.timeout(FIRST_CONNECTION_MS);
  const results = await Promise.allSettled([main, probe, subscriber].map((redis) => once(redis, 'ready', { signal })));
  const failure = results.find((result) => result.status === 'rejected');
  if (!failure) return checkServer(connections, log);
  const refusal = refusalAtStart(failure.reason);
  if (refusal) throw refusal;
  const check = (): Promise<void> => checkServer(connections, log).catch(({ message }) => log.error(message));
  if (main.status === 'ready') return check();
  main.once('ready', check);
}

/** Opens even while Redis is down, and recovers by itself. */
export async function openRedisBackend(address: RedisAddress, log: Logger, lockMs = DELAYS.lockMs): Promise<Backend> {
  const faults = new FaultLog(log);
  const connections = new Connections(address, faults);
  const store = new RedisStore(connections, log);
  await checkAtStart(connections, log).catch((error: unknown) => {
    connections.close();
    throw error;
  });

  const queues = ['conversions', 'animations', 'deliveries'].map(
    (name) => new BullQueue(name, connections, faults, lockMs),
  );
  const [conversions, animations, deliveries] = queues;
  // A command on each connection lets even an idle process notice an outage or a failover. The first also drops
  // BullMQ's event logs, which nothing reads, and the last takes expired entries out of the ledgers.
  const beat = (): Promise<void> =>
    Promise.all([
      connections.main.del(queues.map(({ eventsKey }) => eventsKey)),
      connections.subscriber.ping().catch(() => {}),
      store.usage().catch(({ cause }: Error) => Promise.reject(cause)),
    ]).then(
      () => faults.answered(),
      (error: Error) => faults.report(error),
    );
  const heartbeat = setInterval(beat, HEARTBEAT_MS);
  return {
    store,
    conversions,
    animations,
    deliveries,
    sharedCounters: connections.probe,
    async close(): Promise<void> {
      clearInterval(heartbeat);
      await Promise.allSettled(queues.map((queue) => queue.close()));
      connections.close();
    },
  };
}
