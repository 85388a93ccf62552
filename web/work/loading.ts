import { type HgrdClient, HgrdClientError, type Job, type Picture } from '../../src/client/index.js';
import type { Artwork } from '../../src/pipeline/index.js';
import { withClient } from '../api.js';
import { engine } from '../engine/calls.js';
import type { Opened } from '../engine/pictures.js';
import type { Values } from '../options/schema.js';
import { refuseTooLarge } from '../terms.js';
import type { Original } from './work.js';

/** A picture whose pixels the engine holds. */
export type Loaded = Opened & Pick<Original, 'decoded'> & { readonly name: string };

const held = new Map<Original, { readonly reading?: string; readonly loaded: Loaded }>();

/** Each frame that is scrubbed to counts towards the visitor's rate limit, which is ten calls a second unless changed. */
const DECODE_INTERVAL_MS = 150;
let lastDecodeAt = Number.NEGATIVE_INFINITY;

async function paceDecoding(): Promise<void> {
  const waitMs = lastDecodeAt + DECODE_INTERVAL_MS - performance.now();
  if (waitMs > 0) await new Promise((resolve) => setTimeout(resolve, waitMs));
  lastDecodeAt = performance.now();
}

function hasCode(error: unknown, code: string): boolean {
  return error instanceof HgrdClientError && error.code === code;
}

/** Makes a call about a file, which is uploaded only if the service does not have it. */
export function withUpload<Result>(
  original: Original,
  signal: AbortSignal,
  call: (client: HgrdClient, source: Picture) => Promise<Result>,
): Promise<Result> {
  return withClient(async (client) => {
    try {
      if (original.upload) return await call(client, original.upload);
    } catch (error) {
      if (!hasCode(error, 'not-found')) throw error;
    }
    await refuseTooLarge([original.file]);
    original.upload = await client.upload(original.file, { signal }).catch((error) => {
      // A service with no room to keep the file can still convert it.
      if (hasCode(error, 'queue-full')) return undefined;
      throw error;
    });
    return call(client, original.upload ?? original.file);
  });
}

function hold(original: Original, opened: Opened, reading?: string): Loaded {
  const loaded = { ...opened, name: original.file.name, decoded: original.decoded };
  release(original);
  held.set(original, { loaded, reading });
  return loaded;
}

export function release(original: Original): void {
  const id = held.get(original)?.loaded.id;
  if (id !== undefined) void engine.close(id);
  held.delete(original);
}

export function releaseAllBut(...wanted: (Original | undefined)[]): void {
  for (const original of held.keys()) if (!wanted.includes(original)) release(original);
}

/** Undefined if only the service can read the file. */
export async function loadHere(original: Original): Promise<Loaded | undefined> {
  const known = held.get(original);
  if (known) return known.reading === undefined ? known.loaded : undefined;
  const opened = original.decoded ? undefined : await engine.openPlain(original.file);
  return opened && hold(original, opened);
}

export async function loadPicture(original: Original, options: Values, signal: AbortSignal): Promise<Loaded> {
  const plain = await loadHere(original);
  if (plain) return plain;
  const wanted = { frame: options.frame, start: options.start, tolerant: options.tolerant };
  const reading = JSON.stringify(wanted);
  const known = held.get(original);
  if (known?.reading === reading) return known.loaded;
  if (original.decoded?.reading !== reading) {
    await paceDecoding();
    const decoded = await withUpload(original, signal, (client, source) =>
      client.decode(source, { ...JSON.parse(reading), signal }),
    );
    original.decoded = { ...decoded, reading };
  }
  const { png, width, height } = original.decoded;
  return hold(original, await engine.open(png, { width, height }), reading);
}

/** Frees the service's copy. If that fails, the copy merely expires. */
export function withdraw(original: Original): void {
  const { upload } = original;
  original.upload = undefined;
  if (upload) withClient((client) => client.delete(upload)).catch(() => {});
}

/** A finished job's screen memory, from which the page draws it and makes its files as it does for its own. */
export async function artworkOfJob(job: Job, signal?: AbortSignal): Promise<Artwork> {
  const file = await withClient((client) => client.file(job, 'bin', { signal }));
  const { name, options, result, createdAt } = job;
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name, options, bytes, createdAt: new Date(createdAt), delaysMs: result?.animation?.delaysMs };
}
