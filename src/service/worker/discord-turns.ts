import type { Key, Store } from '../jobs/backend.js';
import { deriveId, RECORD_VERSION } from '../jobs/records.js';
import { ATTEMPT_TIMEOUT_MS } from '../outbound/attempt.js';
import type { DiscordAttempt } from '../outbound/discord-answer.js';

// Discord says what is left of a webhook's bucket only in its answers, and restricts senders that overdraw it. So all
// workers take turns at a webhook, one request at a time, and each leaves in the store what the next must know.

/** A turn that is held for longer belonged to a worker that has died. */
const TURN_MS = ATTEMPT_TIMEOUT_MS + 5000;
const BUSY_RETRY_MS = 100;

interface Standing {
  readonly isGone?: boolean;
  readonly pausedUntil?: number;
  /** Someone has the turn. */
  readonly isBusy?: boolean;
}

/** The versions of Discord's API share their buckets. */
function webhookKey({ origin, pathname }: URL): Key {
  return `receiver:${deriveId(origin, pathname.replace(/^\/api\/v\d+\//, '/api/'))}`;
}

function globalKey({ origin }: URL): Key {
  return `receiver:${deriveId(origin)}`;
}

function textOf(standing: Standing): string {
  return JSON.stringify({ version: RECORD_VERSION, ...standing });
}

function pauseMs(text = '{}'): number {
  return ((JSON.parse(text) as Standing).pausedUntil ?? 0) - Date.now();
}

/** Whoever gets `taken` must call `endTurn`. A number is how long to wait before asking again. */
export async function takeTurn(store: Store, url: URL): Promise<'taken' | 'gone' | number> {
  const key = webhookKey(url);
  const [text, globalText] = await Promise.all([store.read(key), store.read(globalKey(url))]);
  const { isGone, isBusy }: Standing = JSON.parse(text ?? '{}');
  if (isGone) return 'gone';
  const waitMs = Math.max(pauseMs(text), pauseMs(globalText), isBusy ? BUSY_RETRY_MS : 0);
  if (waitMs > 0) return waitMs;
  const turn = { text: textOf({ isBusy: true }), expiresAt: Date.now() + TURN_MS };
  return (await store.swap(key, text, turn)) ? 'taken' : BUSY_RETRY_MS;
}

/** Nothing that Discord says is remembered for longer than `memoryMs`. */
export async function endTurn(
  store: Store,
  url: URL,
  attempt: DiscordAttempt | undefined,
  memoryMs: number,
): Promise<void> {
  const key = webhookKey(url);
  const write = async (target: Key, standing: Standing, expiresAt: number): Promise<void> => {
    await store.swap(target, await store.read(target), { text: textOf(standing), expiresAt });
  };
  if (attempt?.outcome === 'gone') return write(key, { isGone: true }, Date.now() + memoryMs);
  if (!attempt?.pause) return store.remove(key);
  const pausedUntil = Date.now() + Math.ceil(Math.min(attempt.pause.ms, memoryMs));
  if (attempt.pause.isGlobal) await write(globalKey(url), { pausedUntil }, pausedUntil);
  await write(key, { pausedUntil }, pausedUntil);
}
