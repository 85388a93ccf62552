import type { Key, Store } from './backend.js';
import type { WorkRecord } from './records.js';

export async function storeInput(store: Store, key: Key, data: Uint8Array, { expiresAt }: WorkRecord): Promise<void> {
  await store.swap(key, undefined, { text: 'input', data, expiresAt });
}

/** Returns what a job's record needs in order to find it. */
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
