import { createHash, randomBytes } from 'node:crypto';
import type { Warning } from '../../basics/warning.js';
import type { Delivery, Status, Timings } from '../../contract/documents.js';
import type { EffectiveOptions } from '../../contract/options/conversion.js';
import type { ArchiveOptions } from '../../contract/options/request.js';
import type { Problem } from '../../contract/problems.js';
import type { Key } from './backend.js';

/** Raise it, and migrate in `record-store.ts`, when the meaning of stored data changes. Version 2 packs animations. */
export const RECORD_VERSION = 2;

export interface WebhookTarget {
  readonly url: string;
  readonly format: 'standard' | 'discord';
}

/** What jobs and batches share. Times are milliseconds since the epoch. */
export interface WorkRecord {
  readonly version: number;
  readonly id: string;
  /** A digest of the API key that made it. */
  readonly owner?: string;
  /** Opens its files without that key. */
  readonly token?: string;
  /** Opens its events without that key. File links get shared, and must not show its metadata. */
  readonly eventsToken?: string;
  /** The start of the links in its webhook. */
  readonly baseUrl: string;
  readonly name: string;
  readonly status: Status;
  readonly createdAt: number;
  readonly finishedAt?: number;
  readonly expiresAt: number;
  readonly metadata?: unknown;
  readonly webhook?: WebhookTarget & { readonly delivery: Delivery };
  /** The entry that ties an idempotency key to it. */
  readonly claim?: Key;
}

/** Once it has succeeded, its entry's data is the result, as `packing.ts` lays it out. */
export interface JobRecord extends WorkRecord {
  readonly kind: 'job';
  /** Once it has succeeded, they include what was chosen on seeing the picture. */
  readonly options: EffectiveOptions;
  readonly progress: number;
  /** How often a worker has started it without ending it or handing it back. */
  readonly starts: number;
  readonly withPreview: boolean;
  readonly batch?: { readonly id: string; readonly index: number };
  /** The frames of one animation share an input, which their batch owns. */
  readonly sharedInput?: Key;
  /** The entry of a picture to lay over it. In a batch that is shared too. */
  readonly overlay?: Key;
  /** How long each frame of a finished animation is shown. */
  readonly delaysMs?: number[];
  /** How much of the end of its data is the animation's sound. */
  readonly soundBytes?: number;
  readonly warnings?: Warning[];
  readonly timings?: Timings;
  readonly error?: Problem;
}

export interface BatchRecord extends WorkRecord {
  readonly kind: 'batch';
  /** The first letter of each job's status, so that following a batch reads one small record. */
  readonly states: string;
  readonly sharedInputs: readonly Key[];
  /** What its ZIP holds, unless a download asks otherwise. */
  readonly archive?: ArchiveOptions;
  readonly skipped?: string[];
  readonly skippedCount?: number;
  readonly isCancelled?: boolean;
}

export interface Records {
  job: JobRecord;
  batch: BatchRecord;
}

export type Kind = keyof Records;
export type AnyRecord = Records[Kind];

export const ID_PATTERN = /^[0-9a-f]{32}$/;

export function newId(): string {
  return randomBytes(16).toString('hex');
}

/** An id that only someone who knows all the parts can work out. */
export function deriveId(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);
}

export function memberIds({ id, states }: Pick<BatchRecord, 'id' | 'states'>): string[] {
  return Array.from(states, (_, index) => deriveId(id, index));
}

export function keyOf({ kind, id }: Pick<AnyRecord, 'kind' | 'id'>): Key {
  return `${kind}:${id}`;
}

export function inputKeyOf(job: JobRecord): Key {
  return job.sharedInput ?? `input:${job.id}`;
}
