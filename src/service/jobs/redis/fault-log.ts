import type { Logger } from 'pino';

const REPEAT_MS = 60_000;

/** Logs each kind of fault once a minute, however often it is met. */
export class FaultLog {
  readonly #log: Logger;
  readonly #loggedAt = new Map<string, number>();
  #isDown = false;

  constructor(log: Logger) {
    this.#log = log;
  }

  /** Only the message is logged: the error itself holds its command's arguments. */
  report({ name, message }: Error): void {
    const isRefusal = name === 'ReplyError';
    this.#isDown ||= !isRefusal;
    // Redis's refusals start with a word for their kind.
    const kind = isRefusal ? message.split(' ')[0] : 'down';
    if (Date.now() - (this.#loggedAt.get(kind) ?? 0) < REPEAT_MS) return;
    this.#loggedAt.set(kind, Date.now());
    this.#log.error({ reason: message }, isRefusal ? 'Redis refuses a command' : 'Redis cannot be reached');
  }

  answered(): void {
    if (!this.#isDown) return;
    this.#isDown = false;
    this.#loggedAt.delete('down');
    this.#log.info('Redis is back');
  }
}
