import type { Artwork, OutputFile } from '../../apple2-files/artwork.js';
import { warningsFor } from '../../apple2-files/movie/pace.js';
import { fileStem } from '../../apple2-files/names.js';
import { outputFile } from '../../runner/outputs.js';
import type { Tasks } from '../../runner/tasks.js';
import type { Store } from '../jobs/backend.js';
import { batchDocument, jobDocument } from '../jobs/documents.js';
import type { BatchRecord, JobRecord } from '../jobs/records.js';
import { loadResult } from '../jobs/results.js';
import { type DiscordMessage, MAX_ATTACHED_BYTES, plainText } from '../outbound/discord.js';

/** Gives undefined if the animation cannot be drawn. */
export type DrawAnimation = (order: Tasks['drawAnimation']['order']) => Promise<Uint8Array | undefined>;

/** The screens may take half of what can be attached, and the preview is made to fit the rest. */
export async function attachmentsOf(
  result: Artwork,
  binUrl: string,
  draw: DrawAnimation,
  maxBytes = MAX_ATTACHED_BYTES,
): Promise<{ notes: string[]; files: OutputFile[] }> {
  const { name, bytes, delaysMs, options } = result;
  const bin = await outputFile('bin', result);
  const hasRoom = bin.bytes.length <= maxBytes / 2;
  const notes = hasRoom ? [] : [`The screens are too large to attach: <${binUrl}>`];
  const isMoving = (delaysMs?.length ?? 1) > 1;
  const room = maxBytes - (hasRoom ? bin.bytes.length : 0);
  const gif = isMoving ? await draw({ format: 'gif', bytes, delaysMs, options, maxBytes: room }) : undefined;
  if (isMoving && !gif) notes.push('The animation could not be drawn, so this is its first frame.');
  const preview = gif
    ? { bytes: gif, fileName: `${fileStem(name)}.gif`, contentType: 'image/gif' }
    : await outputFile('png', result);
  return { notes, files: hasRoom ? [preview, bin] : [preview] };
}

export async function jobMessage(store: Store, job: JobRecord, draw: DrawAnimation): Promise<DiscordMessage> {
  const name = `**${plainText(job.name)}**`;
  if (job.error) return { content: `${name} could not be converted. ${plainText(job.error.detail)}`, files: [] };
  if (job.status === 'cancelled') return { content: `${name} was cancelled.`, files: [] };
  const [result, preview] = await Promise.all([loadResult(store, job, {}), store.readData(`preview:${job.id}`)]);
  const binUrl = String(jobDocument(job, job.baseUrl).result?.files.bin);
  const { notes, files } = await attachmentsOf({ ...result, preview }, binUrl, draw);
  const warnings = warningsFor(['gif', 'png', 'bin'], job.warnings ?? []).map(({ message }) => plainText(message));
  return { content: [name, ...notes, ...warnings].join('\n'), files };
}

/** A batch can be far larger than an attachment may be, so it is linked. */
export function batchMessage(batch: BatchRecord): DiscordMessage {
  const { counts, files } = batchDocument(batch, [], batch.baseUrl);
  const summary = `${counts.succeeded} of ${batch.states.length} pictures converted`;
  return { content: `**${plainText(batch.name)}**: ${summary}.\n<${files.zip}>`, files: [] };
}
