import type { JobContext } from '../jobs/context.js';
import type { AnyRecord } from '../jobs/records.js';
import type { Attempt } from '../outbound/attempt.js';
import type { OutboundClient } from '../outbound/client.js';
import { isInteractionReply, sendDiscordMessage } from '../outbound/discord.js';
import type { DiscordAttempt } from '../outbound/discord-answer.js';
import { batchMessage, type DrawAnimation, jobMessage } from './discord-messages.js';
import { endTurn, takeTurn } from './discord-turns.js';

/** A token lasts 15 minutes from the interaction, which came a little before the job. */
const TOKEN_LIFE_MS = 15 * 60_000 - 10_000;
/** A new token can answer 404 for some seconds. The waits after this many tries add up to about 15 s. */
const EARLY_TRIES = 4;
/** Deliveries that wait for a turn spread out over this share of the time that they have waited so far. */
const SPREAD = 1 / 16;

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
  const turn = await takeTurn(store, url);
  if (turn === 'gone') {
    return { outcome: 'gone', reason: 'Discord has said that this webhook does not exist, so it was not called.' };
  }
  if (turn !== 'taken')
    return turn + Math.random() * SPREAD * Math.max(0, Date.now() - (record.finishedAt ?? Date.now()));

  let attempt: DiscordAttempt | undefined;
  try {
    const message = record.kind === 'job' ? await jobMessage(store, record, draw) : batchMessage(record);
    if (isTooLate()) return tooLate;
    attempt = await sendDiscordMessage(client, url, message, { url: record.baseUrl, version });
    const isEarly = isInteractionReply(url) && (record.webhook?.delivery.attempts ?? 0) < EARLY_TRIES;
    if (attempt.outcome === 'gone' && attempt.isNotFound && isEarly) attempt = { ...attempt, outcome: 'retry' };
    return attempt;
  } finally {
    // A turn that cannot be ended runs out, and is no reason to send the message twice.
    await endTurn(store, url, attempt, limits.resultTtlMs).catch(() => {});
  }
}
