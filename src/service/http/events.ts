import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { isFinished } from '../../contract/documents.js';
import { follow } from '../jobs/follow.js';
import type { AnyRecord } from '../jobs/records.js';
import { documentOf } from './answers.js';
import type { Services } from './services.js';
import { waitUpTo, whileWanted } from './waiting.js';

/** Proxies drop a connection that stays silent. */
const HEARTBEAT_MS = 15_000;
/** A batch's event lists all its jobs, so a larger batch reports less often and the cost stays linear. */
const PAUSE_SECONDS_PER_JOB = 0.003;
/** An `EventSource` connects again whenever a stream closes, and then sends the last event's id. */
const LAST_EVENT_ID = 'end';

async function writeEvents(
  stream: PassThrough,
  reply: FastifyReply,
  services: Services,
  first: AnyRecord,
  signal: AbortSignal,
): Promise<void> {
  const { accept, 'cache-control': caching } = reply.request.headers;
  const isEventSource = accept === 'text/event-stream' && caching === 'no-cache';
  let lastSent = '';
  for await (const record of follow(services.context.store, first, signal)) {
    const version = JSON.stringify(record);
    if (!record || version === lastSent) continue;
    lastSent = version;
    const id = isFinished(record.status) ? `id: ${LAST_EVENT_ID}\n` : '';
    const event = `data: ${JSON.stringify(await documentOf(reply.request, services, record))}\n${isEventSource ? id : ''}\n`;
    if (!stream.write(event)) await once(stream, 'drain', { signal });
    if (record.kind === 'batch' && !isFinished(record.status)) {
      await waitUpTo(record.states.length * PAUSE_SECONDS_PER_JOB, reply, services, record);
    }
  }
}

/** Server-sent events, each the whole job or batch. The stream closes after the one that shows its end. */
export function sendEvents(reply: FastifyReply, services: Services, record: AnyRecord): FastifyReply {
  if (reply.request.headers['last-event-id'] === LAST_EVENT_ID) return reply.status(204).send();
  const stream = new PassThrough();
  const heartbeat = setInterval(() => stream.write(': waiting\n\n'), HEARTBEAT_MS);
  void whileWanted(reply, services, undefined, (signal) => writeEvents(stream, reply, services, record, signal))
    // The client has left or the store has failed; one that is still there will connect again.
    .catch(() => {})
    .finally(() => {
      clearInterval(heartbeat);
      stream.end();
    });
  return reply.type('text/event-stream').header('x-accel-buffering', 'no').send(stream);
}
