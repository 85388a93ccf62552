import { isFinished } from '../../contract/documents.js';
import type { Store } from './backend.js';
import { readRecord } from './record-store.js';
import { type Kind, keyOf, type Records } from './records.js';

/** A notification can be lost, so the store is also read this often. */
const POLL_MS = 2000;

/**
 * Yields a record as it is now and after each change, until it ends or `signal` aborts. It yields undefined, last, if
 * the record goes. Changes made while the consumer is busy are merged, and it keeps trying while the store is down.
 */
export async function* follow<Name extends Kind>(
  store: Store,
  { kind, id }: { kind: Name; id: string },
  signal: AbortSignal,
): AsyncGenerator<Records[Name] | undefined> {
  let changed: Promise<void>;
  let resolveChanged = (): void => {};
  const wake = (): void => resolveChanged();
  const unwatch = store.watch(keyOf({ kind, id }), wake);
  const poll = setInterval(wake, POLL_MS);
  signal.addEventListener('abort', wake);
  try {
    while (!signal.aborted) {
      changed = new Promise((resolve) => {
        resolveChanged = resolve;
      });
      const record = await readRecord(store, kind, id).catch(() => 'outage' as const);
      if (record !== 'outage') {
        yield record;
        if (!record || isFinished(record.status)) return;
      }
      await changed;
    }
  } finally {
    unwatch();
    clearInterval(poll);
    signal.removeEventListener('abort', wake);
  }
}

/** The record once it has ended, or as it was last seen when `signal` aborts; undefined if it has gone. */
export async function waitForEnd<Name extends Kind>(
  store: Store,
  record: Records[Name] & { kind: Name },
  signal: AbortSignal,
): Promise<Records[Name] | undefined> {
  let latest: Records[Name] | undefined = record;
  for await (const current of follow<Name>(store, record, signal)) latest = current;
  return latest;
}
