import { EventEmitter } from 'node:events';
import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import {
  ACCOUNTS,
  type Charge,
  type Entry,
  isWatchable,
  type Key,
  orUnavailable,
  type Store,
  type Usage,
} from '../backend.js';
import type { Connections } from './connections.js';
import { REMOVE, SWAP, USAGE } from './scripts.js';

export const KEY_PREFIX = 'hgrd';
export const CHANNEL = `${KEY_PREFIX}:changes`;
const LEDGERS = ACCOUNTS.flatMap((account) => [`${KEY_PREFIX}:${account}-sizes`, `${KEY_PREFIX}:${account}-expiries`]);
/** A full Redis lets no worker take a job, so it could never drain. Submissions stop short of that. */
const USABLE_SHARE_OF_MEMORY = 0.9;

type Script = (key: string, ...values: (string | number | Buffer)[]) => Promise<unknown>;

function defineScript(redis: Redis, name: string, lua: string): Script {
  redis.defineCommand(name, { numberOfKeys: 1 + LEDGERS.length, lua });
  const commands = redis as unknown as Record<string, Script>;
  return (key, ...values) => orUnavailable(commands[name](`${KEY_PREFIX}:${key}`, ...LEDGERS, ...values));
}

function channelOf(key: Key): string {
  return isWatchable(key) ? CHANNEL : '';
}

/** As the scripts take it: an account is the place of its ledger among their keys. */
function chargeArguments(charge: Charge | undefined): (string | number)[] {
  return charge ? [2 + 2 * ACCOUNTS.indexOf(charge.account), charge.bytes, charge.owner ?? ''] : ['', '', ''];
}

export class RedisStore implements Store {
  readonly #connections: Connections;
  readonly #changes = new EventEmitter().setMaxListeners(0);
  readonly #swap: Script;
  readonly #remove: Script;
  readonly #usage: Script;
  readonly #log: Logger;
  #mayAskInfo = true;

  constructor(connections: Connections, log: Logger) {
    this.#log = log;
    this.#connections = connections;
    const { main, probe, subscriber } = connections;
    this.#swap = defineScript(main, 'hgrdSwap', SWAP);
    this.#remove = defineScript(main, 'hgrdRemove', REMOVE);
    this.#usage = defineScript(probe, 'hgrdUsage', USAGE);
    subscriber.on('message', (_channel, key: string) => this.#changes.emit(key));
    // Changes made while the subscription was down went unheard.
    const wakeAll = (): void => {
      for (const key of this.#changes.eventNames()) this.#changes.emit(key);
    };
    subscriber.on('ready', () => subscriber.subscribe(CHANNEL).then(wakeAll, wakeAll));
  }

  async read(key: Key): Promise<string | undefined> {
    return (await orUnavailable(this.#connections.main.hget(`${KEY_PREFIX}:${key}`, 'text'))) ?? this.#confirmAbsent();
  }

  async readData(key: Key): Promise<Uint8Array | undefined> {
    return (
      (await orUnavailable(this.#connections.main.hgetBuffer(`${KEY_PREFIX}:${key}`, 'data'))) ?? this.#confirmAbsent()
    );
  }

  async swap(key: Key, expected: string | undefined, { text, data, expiresAt, charge }: Entry): Promise<boolean> {
    const bytes = data ? [Buffer.from(data.buffer, data.byteOffset, data.length)] : [];
    const values = [expected ?? '', text, expiresAt ?? '', ...chargeArguments(charge), ...bytes];
    return (await this.#swap(key, channelOf(key), ...values)) === 1;
  }

  async remove(key: Key): Promise<void> {
    await this.#remove(key, channelOf(key));
  }

  watch(key: Key, wake: () => void): () => void {
    this.#changes.on(`${KEY_PREFIX}:${key}`, wake);
    return () => this.#changes.off(`${KEY_PREFIX}:${key}`, wake);
  }

  async usage(owner = ''): Promise<Usage> {
    const answer = await this.#usage('usage', Date.now(), owner, String(this.#mayAskInfo));
    const [ledgers, used = 0, limit = 0] = answer as [(string | null)[][], number?, number?];
    if (used === 0 && this.#mayAskInfo) {
      this.#mayAskInfo = false;
      this.#log.info(
        "Redis's memory cannot be read without INFO, so keep MAX_WAITING_BYTES and MAX_RESULT_BYTES well under its limit",
      );
    }
    const [input, reserve, result] = ledgers.map((fields) => {
      const [all, own, count] = fields.map(Number);
      return { all, own, count };
    });
    return {
      all: { input: input.all, reserve: reserve.all, result: result.all },
      own: { input: input.own, reserve: reserve.own, result: result.own, jobs: reserve.count },
      freeBytes: (limit || Number.POSITIVE_INFINITY) * USABLE_SHARE_OF_MEMORY - used,
    };
  }

  /** After a failover we may be on a stale replica. A write that changes nothing fails there, so "absent" is never wrong. */
  async #confirmAbsent(): Promise<undefined> {
    await orUnavailable(this.#connections.main.del(`${KEY_PREFIX}:nothing`));
  }
}
