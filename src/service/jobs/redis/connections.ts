import { Redis, type RedisOptions } from 'ioredis';
import { addressOptions, type RedisAddress } from './address.js';
import type { FaultLog } from './fault-log.js';

const RECONNECT_MS = 250;
/** Under a second, so that a Redis that hangs is refused as promptly as one that is down. */
const PROBE_TIMEOUT_MS = 900;
/** Long enough to send the largest picture. */
const COMMAND_TIMEOUT_MS = 15_000;
/** A socket that leaves a small command unanswered for this long is replaced. No command may block for as long. */
export const SILENCE_MS = 3000;

/** After a failover the address leads to the new master, while the sockets stay on what is now a replica. */
function isFromReplica({ message }: Error): boolean {
  return message.includes('READONLY');
}

const COMMON: RedisOptions = {
  retryStrategy: () => RECONNECT_MS,
  keepAlive: 10_000,
  connectTimeout: SILENCE_MS,
  socketTimeout: SILENCE_MS,
  disconnectTimeout: 100,
  // The ready check calls INFO, and the next two call CLIENT. Users of hosted Redis often may call neither.
  enableReadyCheck: false,
  disableClientInfo: true,
  maintNotifications: 'disabled',
  reconnectOnError: isFromReplica,
};
const FAIL_FAST: RedisOptions = { enableOfflineQueue: false, maxRetriesPerRequest: 0 };

/** The name of the command that Redis refused, if that is what this error is. */
export function refusedCommand(error: unknown): string | undefined {
  return (error as { command?: { name: string } }).command?.name;
}

/** A process's connections. An outage or a failover usually hits them all, so they reconnect together. */
export class Connections {
  readonly main: Redis;
  /** Carries only small commands, under a short deadline. */
  readonly probe: Redis;
  readonly subscriber: Redis;
  readonly #address: RedisAddress;
  readonly #faults: FaultLog;
  readonly #all: Redis[] = [];

  constructor(address: RedisAddress, faults: FaultLog) {
    this.#address = address;
    this.#faults = faults;
    // Only `main` and `probe` make the rest reconnect. Otherwise a slow one would cut sockets that have recovered.
    let isProbeOnReplica = false;
    this.main = this.#open({
      ...FAIL_FAST,
      commandTimeout: COMMAND_TIMEOUT_MS,
      socketTimeout: COMMAND_TIMEOUT_MS,
      reconnectOnError: (error) => {
        if (isFromReplica(error)) this.#replaceAll();
        return false;
      },
    });
    this.probe = this.#open({
      ...FAIL_FAST,
      commandTimeout: PROBE_TIMEOUT_MS,
      failoverDetector: true,
      reconnectOnError: (error) => {
        isProbeOnReplica ||= isFromReplica(error);
        return isProbeOnReplica;
      },
    });
    this.subscriber = this.#open({ ...FAIL_FAST, autoResubscribe: false });
    // The probe is the first to notice silence, and the one that hears from Sentinel of a new master.
    this.probe.on('ready', () => {
      isProbeOnReplica = false;
      this.probe.once('close', () => isProbeOnReplica || this.#replaceAll());
    });
  }

  /** A connection whose commands wait while Redis is down. */
  patient(): Redis {
    return this.#open({ maxRetriesPerRequest: null });
  }

  close(): void {
    for (const redis of this.#all.splice(0)) redis.disconnect();
  }

  #open(options: RedisOptions): Redis {
    const redis = new Redis(this.#address.url, {
      ...COMMON,
      ...addressOptions(this.#address),
      ...options,
    });
    redis.on('error', (error: Error) => {
      this.#faults.report(error);
      // ioredis would carry on in database 0.
      if (refusedCommand(error) === 'select') redis.disconnect(true);
    });
    this.#all.push(redis);
    return redis;
  }

  #replaceAll(): void {
    for (const redis of this.#all) if (redis.status === 'ready') redis.disconnect(true);
  }
}
