import type { FastifyReply, FastifyRequest } from 'fastify';
import { isFinished } from '../../contract/documents.js';
import { MAX_WAIT_SECONDS } from '../../contract/options/request.js';
import { waitForEnd } from '../jobs/follow.js';
import type { AnyRecord } from '../jobs/records.js';
import { notFound } from '../jobs/results.js';
import type { Services } from './services.js';

/** The `wait` option, or else RFC 7240's `Prefer: wait=`. */
export function askedWait(request: FastifyRequest, wait: number | undefined): number | undefined {
  const preferred = /(?:^|[,;\s])wait\s*=\s*"?(\d+)/i.exec(String(request.headers.prefer))?.[1];
  return wait ?? (preferred === undefined ? undefined : Number(preferred));
}

/** Runs `work` with a signal that aborts when the client leaves, the service stops, or `seconds` have passed. */
export async function whileWanted<Result>(
  reply: FastifyReply,
  { shutdown }: Services,
  seconds: number | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const wanted = new AbortController();
  const stop = (): void => wanted.abort('no longer wanted');
  const timer = seconds === undefined ? undefined : setTimeout(stop, seconds * 1000);
  reply.raw.once('close', stop);
  shutdown.releasing.addEventListener('abort', stop);
  if (shutdown.releasing.aborted || reply.raw.destroyed) stop();
  try {
    return await work(wanted.signal);
  } finally {
    clearTimeout(timer);
    reply.raw.off('close', stop);
    shutdown.releasing.removeEventListener('abort', stop);
  }
}

/** The record once it has ended, or as it is when the time is up. */
export async function waitUpTo(
  seconds: number,
  reply: FastifyReply,
  services: Services,
  record: AnyRecord,
): Promise<AnyRecord> {
  if (seconds === 0 || isFinished(record.status)) return record;
  const latest = await whileWanted(reply, services, Math.min(seconds, MAX_WAIT_SECONDS), (signal) =>
    waitForEnd(services.context.store, record, signal),
  );
  if (!latest) throw notFound(record.kind);
  return latest;
}
