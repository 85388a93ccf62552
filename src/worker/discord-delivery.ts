import type { Key, Store } from '../jobs/backend.js';
import type { JobContext } from '../jobs/context.js';
import { batchDocument } from '../jobs/documents.js';
import { type AnyRecord, type BatchRecord, deriveId, type JobRecord, RECORD_VERSION } from '../jobs/records.js';
import { jobFile } from '../jobs/results.js';
import type { Attempt } from '../outbound/attempt.js';
import type { OutboundClient } from '../outbound/client.js';
import { type DiscordMessage, plainText, sendDiscordMessage } from '../outbound/discord.js';

/** What Discord last said of a webhook. It binds every delivery there: Discord restricts senders that ignore it. */
interface Standing {
  readonly isGone?: boolean;
  readonly pausedUntil?: number;
}

function standingKey({ origin, pathname }: URL): Key {
  return `receiver:${deriveId(origin, pathname)}`;
}

async function readStanding(store: Store, url: URL): Promise<Standing> {
  return JSON.parse((await store.read(standingKey(url))) ?? '{}');
}

async function writeStanding(store: Store, url: URL, standing: Standing, expiresAt: number): Promise<void> {
  const key = standingKey(url);
  await store.swap(key, await store.read(key), {
    text: JSON.stringify({ version: RECORD_VERSION, ...standing }),
    expiresAt,
  });
}

export async function discordPauseMs(store: Store, url: URL): Promise<number> {
  return ((await readStanding(store, url)).pausedUntil ?? 0) - Date.now();
}

async function jobMessage(store: Store, job: JobRecord): Promise<DiscordMessage> {
  const name = `**${plainText(job.name)}**`;
  if (job.error) return { content: `${name} could not be converted. ${plainText(job.error.detail)}`, files: [] };
  if (job.status === 'cancelled') return { content: `${name} was cancelled.`, files: [] };
  const warnings = (job.warnings ?? []).map(({ message }) => plainText(message));
  const files = [await jobFile(store, job, 'png', {}), await jobFile(store, job, 'bin', {})];
  return { content: [name, ...warnings].join('\n'), files };
}

/** A batch can be far larger than an attachment may be, so it is linked. */
function batchMessage(batch: BatchRecord): DiscordMessage {
  const { counts, files } = batchDocument(batch, [], batch.baseUrl);
  const summary = `${counts.succeeded} of ${batch.states.length} pictures converted`;
  return { content: `**${plainText(batch.name)}**: ${summary}.\n<${files.zip}>`, files: [] };
}

export async function deliverToDiscord(
  { store, limits }: JobContext,
  client: OutboundClient,
  url: URL,
  record: AnyRecord,
): Promise<Attempt> {
  if ((await readStanding(store, url)).isGone) {
    return { outcome: 'gone', reason: 'Discord has said that this webhook does not exist, so it was not called.' };
  }
  const message = record.kind === 'job' ? await jobMessage(store, record) : batchMessage(record);
  const attempt = await sendDiscordMessage(client, url, message);
  if (attempt.outcome === 'gone') await writeStanding(store, url, { isGone: true }, Date.now() + limits.resultTtlMs);
  if (attempt.outcome === 'retry' && attempt.retryAfterMs) {
    const pausedUntil = Date.now() + Math.ceil(Math.min(attempt.retryAfterMs, limits.resultTtlMs));
    await writeStanding(store, url, { pausedUntil }, pausedUntil);
  }
  return attempt;
}
