import type { Artwork, OutputFile } from '../../apple2-files/artwork.js';
import type { JobFormat } from '../../contract/formats.js';
import type { OutputOptions } from '../../contract/options/conversion.js';
import { refuseUnfitChoices } from '../../contract/options/resolve.js';
import { fromProblem, HgrdError, invalidOptions } from '../../contract/problems.js';
import { outputFile } from '../../runner/outputs.js';
import type { Store } from './backend.js';
import { unpackResult } from './packing.js';
import { type AnyRecord, type JobRecord, keyOf } from './records.js';

export function notFound(kind: AnyRecord['kind']): HgrdError {
  return new HgrdError('not-found', `There is no such ${kind}. It may have expired or been erased.`);
}

export function notReady({ kind, status }: AnyRecord): HgrdError {
  const detail = `The ${kind} is still ${status}. Ask again when it has ended, or add ?wait=SECONDS.`;
  return new HgrdError('not-ready', detail, { retryAfterSeconds: 1 });
}

/** Throws the job's own problem if it has no result. */
export async function loadResult(store: Store, job: JobRecord, choices: OutputOptions): Promise<Artwork> {
  if (job.error) throw fromProblem(job.error);
  if (job.status === 'cancelled') throw new HgrdError('cancelled', 'The job was cancelled, so it has no files.');
  if (job.status !== 'succeeded') throw notReady(job);
  const data = await store.readData(keyOf(job));
  if (!data) throw notFound('job');
  const { name, options, delaysMs } = job;
  if (choices.frame && !delaysMs && choices.frame !== options.frame) {
    const message = 'frame picks from an animation, and this job made one still. Convert with frames=all.';
    throw invalidOptions([{ field: 'frame', message }]);
  }
  const result = await unpackResult(job, data);
  return { ...result, name, options: { ...options, ...choices }, createdAt: new Date(job.createdAt) };
}

export async function jobFile(
  store: Store,
  job: JobRecord,
  format: JobFormat,
  choices: OutputOptions,
  make: typeof outputFile = outputFile,
): Promise<OutputFile> {
  const result = await loadResult(store, job, choices);
  refuseUnfitChoices(job.options.mode, choices);
  const isAsDrawn = result.options.scale === job.options.scale && result.options.scanlines === job.options.scanlines;
  const preview = format === 'png' && isAsDrawn ? await store.readData(`preview:${job.id}`) : undefined;
  return make(format, { ...result, preview });
}
