import { LRUCache } from 'lru-cache';
import type { JobContext } from '../jobs/context.js';
import type { AnyRecord } from '../jobs/records.js';
import type { Attempt } from '../outbound/attempt.js';
import type { OutboundClient } from '../outbound/client.js';
import { type DiscordMessage, isInteractionReply, sendDiscordMessage } from '../outbound/discord.js';
import type { DiscordAttempt } from '../outbound/discord-answer.js';
import { batchMessage, type DrawAnimation, jobMessage } from './discord-messages.js';
import { endTurn, obstacleTo, takeTurn } from './discord-turns.js';

/** A token lasts 15 minutes from the interaction, which came a little before the job. */
const TOKEN_LIFE_MS = 15 * 60_000 - 10_000;
/** A new token can answer 404 for some seconds. The waits after this many tries add up to about 15 s. */
const EARLY_TRIES = 4;
/** Deliveries that wait for a turn spread out over this share of the time that they have waited so far. */
const SPREAD = 1 / 16;

/** Messages that wait for a turn or for another try, so that none is drawn twice. */
const unsent = new LRUCache<string, DiscordMessage>({
  maxSize: 128 * 2 ** 20,
  sizeCalculation: ({ content, files }) => files.reduce((sum, { bytes }) => sum + bytes.length, content.length),
  ttl: TOKEN_LIFE_MS,
  ttlAutopurge: true,
  updateAgeOnGet: true,
});

export interface DiscordTools {
  readonly client: OutboundClient;
  /** hgrd's own, for the User-Agent. */
  readonly version: string;
  readonly draw: DrawAnimation;
}

/** When a delivery to this URL is no longer worth trying. */
export function discordDeadline(url: URL, { createdAt, expiresAt }: AnyRecord): number {
  return isInteractionReply(url) ? Math.min(createdAt + TOKEN_LIFE_MS, expiresAt) : expiresAt;
}

/** Gives a time to wait in milliseconds, in place of an attempt, when it is not this delivery's turn. */
export async function deliverToDiscord(
  { store, limits }: JobContext,
  { client, version, draw }: DiscordTools,
  url: URL,
  record: AnyRecord,
): Promise<Attempt | number> {
  const isTooLate = (): boolean => isInteractionReply(url) && Date.now() >= discordDeadline(url, record);
  const tooLate: Attempt = {
    outcome: 'refused',
    reason: "The interaction's 15 minutes had passed, so Discord was not called.",
  };
  if (isTooLate()) return tooLate;
  const putOff = (obstacle: 'gone' | number): Attempt | number =>
    obstacle === 'gone'
      ? { outcome: 'gone', reason: 'Discord has said that this webhook does not exist, so it was not called.' }
      : obstacle + Math.random() * SPREAD * Math.max(0, Date.now() - (record.finishedAt ?? Date.now()));

  // Drawing can outlast a turn, so it comes first; but nothing is drawn that could not be sent yet.
  const key = `${record.id} ${record.createdAt}`;
  let message = unsent.get(key);
  if (!message) {
    const obstacle = await obstacleTo(store, url);
    if (obstacle) return putOff(obstacle);
    message = record.kind === 'job' ? await jobMessage(store, record, draw) : batchMessage(record);
    if (isTooLate()) return tooLate;
    unsent.set(key, message);
  }
  const turn = await takeTurn(store, url);
  if (typeof turn !== 'object') return putOff(turn);

  let attempt: DiscordAttempt | undefined;
  try {
    attempt = await sendDiscordMessage(client, url, message, { url: record.baseUrl, version });
    const isEarly = isInteractionReply(url) && (record.webhook?.delivery.attempts ?? 0) < EARLY_TRIES;
    if (attempt.outcome === 'gone' && attempt.isNotFound && isEarly) attempt = { ...attempt, outcome: 'retry' };
    if (attempt.outcome !== 'retry') unsent.delete(key);
    return attempt;
  } finally {
    // A turn that cannot be ended runs out, and is no reason to send the message twice.
    await endTurn(store, url, turn, attempt, limits.resultTtlMs).catch(() => {});
  }
}
