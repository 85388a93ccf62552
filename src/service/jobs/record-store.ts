import { isFinished } from '../../contract/documents.js';
import { conversionSchema } from '../../contract/options/conversion.js';
import { HgrdError } from '../../contract/problems.js';
import type { Charge, Entry, Key, Store } from './backend.js';
import {
  type AnyRecord,
  type JobRecord,
  type Kind,
  keyOf,
  RECORD_VERSION,
  type Records,
  type WorkRecord,
} from './records.js';

const DEFAULT_OPTIONS = conversionSchema.parse({});
const DEFAULTED_NAMES = Object.keys(DEFAULT_OPTIONS);

function decode<Name extends Kind>(text: string): Records[Name] {
  const record = JSON.parse(text);
  if (record.version > RECORD_VERSION) {
    throw new HgrdError('unavailable', 'A newer hgrd stored this record. Upgrade this one.', { retryAfterSeconds: 5 });
  }
  // A job from an earlier release lacks the options that came later.
  if (record.options && !DEFAULTED_NAMES.every((name) => name in record.options)) {
    record.options = { ...DEFAULT_OPTIONS, ...record.options };
  }
  return record;
}

export async function readRecord<Name extends Kind>(
  store: Store,
  kind: Name,
  id: string,
): Promise<Records[Name] | undefined> {
  const text = await store.read(keyOf({ kind, id }));
  return text === undefined ? undefined : decode(text);
}

function entryOf(record: AnyRecord, data?: Uint8Array): Entry {
  return { text: JSON.stringify(record), data, expiresAt: record.expiresAt };
}

function resultCharge({ owner }: AnyRecord, { text, data }: Entry): Charge {
  return { account: 'result', bytes: Buffer.byteLength(text) + (data?.length ?? 0), owner };
}

/** Leaves a record that is already there as it is. A job keeps `reserveBytes` of room for its result until it ends. */
export async function createRecord(store: Store, record: AnyRecord, reserveBytes?: number): Promise<void> {
  const entry = entryOf(record);
  const charge: Charge =
    reserveBytes === undefined || isFinished(record.status)
      ? resultCharge(record, entry)
      : { account: 'reserve', bytes: reserveBytes, owner: record.owner };
  await store.swap(keyOf(record), undefined, { ...entry, charge });
}

interface Updated<Name extends Kind> {
  readonly record: Records[Name] | undefined;
  readonly isChanged: boolean;
}

/**
 * Updates a record atomically. `change` is called again if another writer got in first, and returns undefined to change
 * nothing. If `target` is the whole record as it was last seen, that version is tried first, which saves a read.
 */
export async function updateRecord<Name extends Kind>(
  store: Store,
  target: { kind: Name; id: string },
  change: (current: Records[Name]) => Partial<Records[Name]> | undefined,
  data?: Uint8Array,
): Promise<Updated<Name>> {
  const key = keyOf(target);
  const lastSeen = 'version' in target ? JSON.stringify(target) : undefined;
  for (let guess = lastSeen; ; guess = undefined) {
    const text = guess ?? (await store.read(key));
    if (text === undefined) return { record: undefined, isChanged: false };
    const current = decode<Name>(text);
    const changes = change(current);
    if (!changes && guess) continue;
    if (!changes) return { record: current, isChanged: false };
    const record = { ...current, ...changes };
    const entry = entryOf(record, data);
    const isEnding = isFinished(record.status) && !isFinished(current.status);
    const charge = isEnding ? resultCharge(record, entry) : undefined;
    if (await store.swap(key, text, { ...entry, charge })) return { record, isChanged: true };
  }
}

/** Changes a job unless it has ended. Returns it as it now is. */
export async function updateUnfinished(
  store: Store,
  job: Pick<JobRecord, 'kind' | 'id'>,
  change: (current: JobRecord) => Partial<JobRecord>,
): Promise<JobRecord | undefined> {
  return (await updateRecord(store, job, (current) => (isFinished(current.status) ? undefined : change(current))))
    .record;
}

export async function storeInput(store: Store, key: Key, data: Uint8Array, work: WorkRecord): Promise<void> {
  const charge: Charge = { account: 'input', bytes: data.length, owner: work.owner };
  await store.swap(key, undefined, { text: 'input', data, expiresAt: work.expiresAt, charge });
}

/** Stores the overlay, if there is one, and returns the record's field that points to it. */
export async function storeOverlay(
  store: Store,
  work: WorkRecord,
  data: Uint8Array | undefined,
  written: Key[],
): Promise<{ overlay?: Key }> {
  if (!data) return {};
  const overlay: Key = `input:${work.id}-overlay`;
  written.push(overlay);
  await storeInput(store, overlay, data, work);
  return { overlay };
}
