import { isFinished } from '../../contract/documents.js';
import { HgrdError } from '../../contract/problems.js';
import type { Key } from './backend.js';
import type { JobContext } from './context.js';
import { mapInChunks } from './members.js';
import { enqueue } from './queues.js';
import { readRecord } from './record-store.js';
import {
  deriveId,
  type Kind,
  newId,
  RECORD_VERSION,
  type Records,
  type WebhookTarget,
  type WorkRecord,
} from './records.js';

/** However briefly results are kept, work may wait this long for a worker. */
const MIN_WAITING_TTL_MS = 24 * 3600 * 1000;

/** What a job and a batch both take from a request: who asks, what it is called, and whom to tell. */
export interface Envelope {
  readonly owner?: string;
  readonly baseUrl: string;
  readonly name: string;
  readonly metadata?: unknown;
  readonly webhook?: WebhookTarget;
  /** The fingerprint is a digest of everything that was asked for. */
  readonly idempotency?: { readonly key: string; readonly fingerprint: string };
}

/** Writes the work to the store. It adds each key to `written` before writing it, and must be safe to repeat. */
type Writer<Name extends Kind> = (base: WorkRecord, written: Key[]) => Promise<Records[Name]>;

function baseRecord({ limits }: JobContext, { owner, baseUrl, name, metadata, webhook }: Envelope): WorkRecord {
  const createdAt = Date.now();
  return {
    version: RECORD_VERSION,
    id: newId(),
    owner,
    token: owner && newId(),
    eventsToken: owner && newId(),
    baseUrl,
    name,
    status: 'queued',
    createdAt,
    expiresAt: createdAt + Math.max(limits.resultTtlMs, MIN_WAITING_TTL_MS),
    metadata,
    webhook: webhook && { ...webhook, delivery: { status: 'pending', attempts: 0 } },
  };
}

/** The id that was given to the first request with this idempotency key. */
async function claimId({ store }: JobContext, claim: Key, fingerprint: string, base: WorkRecord): Promise<string> {
  const mine = JSON.stringify({ version: RECORD_VERSION, id: base.id, fingerprint });
  await store.swap(claim, undefined, { text: mine, expiresAt: base.expiresAt });
  const first = JSON.parse((await store.read(claim)) ?? mine);
  if (first.fingerprint === fingerprint) return first.id;
  const detail = 'This Idempotency-Key was used for another picture or other options. Use a new key for each request.';
  throw new HgrdError('idempotency-conflict', detail);
}

/** What to remove when a submission has failed part of the way. */
function keysToUndo(claim: Key | undefined, isFirstRequest: boolean, written: readonly Key[]): Key[] {
  if (!claim) return written.toReversed();
  // A request that was refused outright frees its idempotency key. Half-stored work is left for the retry to complete.
  return isFirstRequest && written.length === 0 ? [claim] : [];
}

/** Stores new work, or finds the work that the same idempotency key made before. */
export async function storeOnce<Name extends Kind>(
  context: JobContext,
  kind: Name,
  envelope: Envelope,
  write: Writer<Name>,
): Promise<Records[Name]> {
  const { store } = context;
  const { idempotency, owner } = envelope;
  const fresh = baseRecord(context, envelope);
  let base = fresh;
  if (idempotency) {
    const claim: Key = `claim:${deriveId(owner, idempotency.key)}`;
    base = { ...base, claim, id: await claimId(context, claim, idempotency.fingerprint, base) };
    const first = await readRecord(store, kind, base.id);
    // The first request may have died between storing and queueing.
    if (first && !isFinished(first.status)) await enqueue(context, first);
    if (first) return first;
  }
  const written: Key[] = [];
  try {
    const record = await write(base, written);
    // Of two requests that raced under one key, both must answer with the record that won.
    return (idempotency && (await readRecord(store, kind, base.id))) || record;
  } catch (error) {
    const unwanted = keysToUndo(base.claim, base.id === fresh.id, written);
    void mapInChunks(unwanted, (key) => store.remove(key)).catch(() => {});
    throw error;
  }
}
