import type { Job } from '../../src/client/index.js';
import type { Artwork } from '../../src/formats/artwork.js';
import { withClient } from '../api.js';

/** A finished job's screen memory, from which the page draws it and makes its files as it does for its own. */
export async function artworkOfJob(job: Job, signal?: AbortSignal): Promise<Artwork> {
  const file = await withClient((client) => client.file(job, 'bin', { signal }));
  const { name, options, result, createdAt } = job;
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name, options, bytes, createdAt: new Date(createdAt), delaysMs: result?.animation?.delaysMs };
}
