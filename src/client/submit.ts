import type { Upload } from '../contract/documents.js';
import { isFinished } from './follow.js';
import type { Transport } from './transport.js';
import type { JobOptions, PictureInput, Work } from './types.js';
import { AS_WORK, formOf, pathOf, randomKey } from './wire.js';

/** An aborted submission may have been accepted already, and only its answer says what to cancel. */
const ANSWER_GRACE_MS = 1000;
const CANCEL_TIMEOUT_MS = 2000;

/** Never repeated: the second DELETE of one job erases what the first only cancelled. */
export function deleteWork(transport: Transport, work: Work | Upload, signal?: AbortSignal): Promise<unknown> {
  return transport.once(pathOf(work), { method: 'DELETE', signal, read: (response) => response.arrayBuffer() });
}

/** Cancels work that is no longer wanted. If that fails, the work merely runs to its end. */
export async function abandon(transport: Transport, work: Work): Promise<void> {
  if (!isFinished(work)) await deleteWork(transport, work, AbortSignal.timeout(CANCEL_TIMEOUT_MS)).catch(() => {});
}

export async function submit<Kind extends Work>(
  transport: Transport,
  path: 'convert' | 'batches',
  sources: readonly PictureInput[],
  { signal, idempotencyKey = randomKey(), ...options }: JobOptions,
): Promise<Kind> {
  const body = formOf(sources, options);
  const upload = new AbortController();
  let grace: ReturnType<typeof setTimeout> | undefined;
  const dropSoon = (): void => {
    grace = setTimeout(() => upload.abort(), ANSWER_GRACE_MS);
  };
  signal?.addEventListener('abort', dropSoon);
  try {
    const headers = { 'idempotency-key': idempotencyKey };
    const call = { ...AS_WORK, method: 'POST', body, headers, signal: upload.signal } as const;
    const work = await transport.withRetries<Kind>(path, call, signal);
    if (signal?.aborted) await abandon(transport, work);
    signal?.throwIfAborted();
    return work;
  } finally {
    signal?.removeEventListener('abort', dropSoon);
    clearTimeout(grace);
  }
}
