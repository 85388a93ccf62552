import { randomUUID } from 'node:crypto';
import type { Key, Store } from '../jobs/backend.js';
import { deriveId, RECORD_VERSION } from '../jobs/records.js';
import { ATTEMPT_TIMEOUT_MS } from '../outbound/attempt.js';
import type { DiscordAttempt } from '../outbound/discord-answer.js';

// Discord says what is left of a webhook's bucket only in its answers, and restricts senders that overdraw it. So all
// workers take turns at a webhook, one request at a time, and each leaves in the store what the next must know.

/** A turn that is held for longer belonged to a worker that has died. */
const TURN_MS = ATTEMPT_TIMEOUT_MS + 5000;
const BUSY_RETRY_MS = 100;
const MAX_WRITES = 8;

interface Standing {
  readonly isGone?: boolean;
  readonly pausedUntil?: number;
  /** Someone has the turn. */
  readonly isBusy?: boolean;
  /** Tells one turn from another. */
  readonly holder?: string;
}

interface Turn {
  readonly text: string;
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

function standingOf(text = '{}'): Standing {
  return JSON.parse(text);
}

function pauseMs(text: string | undefined): number {
  return (standingOf(text).pausedUntil ?? 0) - Date.now();
}

/** `gone`, or how long to wait before asking again, or undefined if a turn could be taken now. */
type Obstacle = 'gone' | number | undefined;

async function inspect(store: Store, url: URL): Promise<{ text?: string; obstacle: Obstacle }> {
  const [text, globalText] = await Promise.all([store.read(webhookKey(url)), store.read(globalKey(url))]);
  const { isGone, isBusy } = standingOf(text);
  const waitMs = Math.max(pauseMs(text), pauseMs(globalText), isBusy ? BUSY_RETRY_MS : 0);
  return { text, obstacle: isGone ? 'gone' : waitMs || undefined };
}

export async function obstacleTo(store: Store, url: URL): Promise<Obstacle> {
  return (await inspect(store, url)).obstacle;
}

/** Whoever gets a turn must call `endTurn`. */
export async function takeTurn(store: Store, url: URL): Promise<Turn | NonNullable<Obstacle>> {
  const { text, obstacle } = await inspect(store, url);
  if (obstacle) return obstacle;
  const turn = { text: textOf({ isBusy: true, holder: randomUUID() }), expiresAt: Date.now() + TURN_MS };
  return (await store.swap(webhookKey(url), text, turn)) ? turn : BUSY_RETRY_MS;
}

/** Writes a standing, unless another worker has left a graver one. */
async function record(store: Store, key: Key, standing: Standing, expiresAt: number): Promise<void> {
  for (let tries = 0; tries < MAX_WRITES; tries++) {
    const text = await store.read(key);
    const { isGone, pausedUntil = 0 } = standingOf(text);
    if (isGone || pausedUntil >= (standing.pausedUntil ?? Infinity)) return;
    if (await store.swap(key, text, { text: textOf(standing), expiresAt })) return;
  }
}

/** Nothing that Discord says is remembered for longer than `memoryMs`. */
export async function endTurn(
  store: Store,
  url: URL,
  turn: Turn,
  attempt: DiscordAttempt | undefined,
  memoryMs: number,
): Promise<void> {
  const key = webhookKey(url);
  if (attempt?.outcome === 'gone') return record(store, key, { isGone: true }, Date.now() + memoryMs);
  if (!attempt?.pause) {
    // A turn that has run out must not undo what the next worker has written.
    if ((await store.read(key)) === turn.text) await store.remove(key);
    return;
  }
  const pausedUntil = Date.now() + Math.ceil(Math.min(attempt.pause.ms, memoryMs));
  if (attempt.pause.isGlobal) await record(store, globalKey(url), { pausedUntil }, pausedUntil);
  await record(store, key, { pausedUntil }, pausedUntil);
}
