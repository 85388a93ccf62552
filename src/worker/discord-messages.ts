import type { Store } from '../jobs/backend.js';
import { batchDocument } from '../jobs/documents.js';
import type { BatchRecord, JobRecord } from '../jobs/records.js';
import { jobFile } from '../jobs/results.js';
import { type DiscordMessage, plainText } from '../outbound/discord.js';

export async function jobMessage(store: Store, job: JobRecord): Promise<DiscordMessage> {
  const name = `**${plainText(job.name)}**`;
  if (job.error) return { content: `${name} could not be converted. ${plainText(job.error.detail)}`, files: [] };
  if (job.status === 'cancelled') return { content: `${name} was cancelled.`, files: [] };
  const warnings = (job.warnings ?? []).map(({ message }) => plainText(message));
  const files = [await jobFile(store, job, 'png', {}), await jobFile(store, job, 'bin', {})];
  return { content: [name, ...warnings].join('\n'), files };
}

/** A batch can be far larger than an attachment may be, so it is linked. */
export function batchMessage(batch: BatchRecord): DiscordMessage {
  const { counts, files } = batchDocument(batch, [], batch.baseUrl);
  const summary = `${counts.succeeded} of ${batch.states.length} pictures converted`;
  return { content: `**${plainText(batch.name)}**: ${summary}.\n<${files.zip}>`, files: [] };
}
