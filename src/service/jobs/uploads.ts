import type { Upload } from '../../contract/documents.js';
import { UPLOAD_LIFETIME_MINUTES } from '../../contract/options/request.js';
import { HgrdError } from '../../contract/problems.js';
import type { Key, Store } from './backend.js';
import { deriveId, newId, RECORD_VERSION } from './records.js';

// An upload is a file that is kept for a while, so that it can be converted many times but sent only once. Each job
// takes a copy, and so does not depend on it.

/** The owner is part of the key, so another API key finds nothing under the same id. */
function uploadKey(owner: string | undefined, id: string): Key {
  return `input:${deriveId(owner, id)}-kept`;
}

function uploadGone(): HgrdError {
  return new HgrdError('not-found', 'There is no such upload. It may have expired: send the file again.');
}

export async function storeUpload(
  store: Store,
  owner: string | undefined,
  name: string,
  data: Uint8Array,
): Promise<Upload> {
  const [id, size, expiresAt] = [newId(), data.length, Date.now() + UPLOAD_LIFETIME_MINUTES * 60_000];
  const text = JSON.stringify({ version: RECORD_VERSION, name, size });
  const charge = { account: 'input', bytes: size, owner } as const;
  await store.swap(uploadKey(owner, id), undefined, { text, data, expiresAt, charge });
  return { id, name, size, expiresAt: new Date(expiresAt).toISOString() };
}

interface KeptUpload {
  readonly name: string;
  readonly size: number;
  read(): Promise<Uint8Array>;
  erase(): Promise<void>;
}

export async function findUpload(store: Store, owner: string | undefined, id: string): Promise<KeptUpload> {
  const key = uploadKey(owner, id);
  const text = await store.read(key);
  if (text === undefined) throw uploadGone();
  const { name, size } = JSON.parse(text);
  const read = async (): Promise<Uint8Array> => (await store.readData(key)) ?? Promise.reject(uploadGone());
  return { name, size, read, erase: () => store.remove(key) };
}
