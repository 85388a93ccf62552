import { networkError } from './error.js';
import { pause, type Transport } from './transport.js';
import type { Watching, Work } from './types.js';
import { pathOf } from './wire.js';

/** The service writes at least every 15 seconds, so a stream that is silent for this long is dead. */
const MAX_SILENCE_MS = 45_000;
const RECONNECT_DELAY_MS = 250;

export function isFinished({ status }: Work): boolean {
  return status !== 'queued' && status !== 'running';
}

/** The data of each server-sent event, until the stream ends or breaks. hgrd writes each on one line. */
async function* eventsOf({ body }: Response): AsyncGenerator<string, undefined> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  if (!reader) return;
  const close = (): Promise<void> => reader.cancel().catch(() => {});
  try {
    for (let partLine = ''; ; ) {
      const timer = setTimeout(close, MAX_SILENCE_MS);
      const { value } = await reader.read().catch(() => ({ value: undefined }));
      clearTimeout(timer);
      if (value === undefined) return;
      const lines = value.split('\n');
      lines[0] = partLine + lines[0];
      partLine = lines.pop() ?? '';
      for (const line of lines) if (line.startsWith('data:')) yield line.slice('data:'.length);
    }
  } finally {
    await close();
  }
}

/** A connection counts as made only once it has given an event, which hgrd always sends at once. */
async function openEvents(response: Response): Promise<[first: string, rest: AsyncGenerator<string, undefined>]> {
  const events = eventsOf(response);
  const { value } = await events.next();
  if (value === undefined) throw networkError();
  return [value, events];
}

/** Follows work to its end, connecting again whenever the stream breaks. */
export async function follow<Kind extends Work>(
  transport: Transport,
  first: Kind,
  { signal, onProgress }: Watching<Kind>,
): Promise<Kind> {
  const call = { signal, expects: 'text/event-stream', read: openEvents };
  let work = first;
  onProgress?.(work);
  while (!isFinished(work)) {
    const [opening, events] = await transport.withRetries(`${pathOf(work)}/events`, call);
    try {
      for (let event = opening; event; event = (await events.next()).value ?? '') {
        signal?.throwIfAborted();
        if (event.trim() === JSON.stringify(work)) continue;
        work = JSON.parse(event);
        onProgress?.(work);
      }
    } finally {
      await events.return(undefined);
    }
    if (!isFinished(work)) await pause(RECONNECT_DELAY_MS, signal);
  }
  return work;
}
