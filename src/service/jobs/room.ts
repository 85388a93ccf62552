import { formatBytes } from '../../basics/quote.js';
import { HgrdError } from '../../contract/problems.js';
import { storeUnavailable, type Usage } from './backend.js';
import type { JobLimits } from './context.js';

/** Reserved beside each job's result: its record, its queue entries and the store's rounding. */
export const RECORD_BYTES = 24 * 1024;
const RETRY_AFTER_SECONDS = 5;
/** Results make room only as they expire or are erased, which is slower than a queue drains. */
const RETRY_AFTER_RESULTS_SECONDS = 60;

/** What a submission adds. A kept upload is a load of no jobs. */
export interface Load {
  readonly jobs: number;
  readonly inputBytes: number;
  /** The room to keep for its results. */
  readonly reserveBytes: number;
}

/** How full the store and its queues are. */
export interface Fullness extends Usage {
  readonly depth: number;
}

/** One thing that can run out. */
interface Room {
  readonly size: number;
  readonly used: number;
  /** The part of `used` that is the caller's. */
  readonly own: number;
  readonly wanted: number;
  /** For a caller who has used its share. */
  readonly name: string;
  readonly cure: string;
  whenFull(): HgrdError;
}

/** A key may take two thirds of the room that the other keys leave, so there is always some for the next. */
export function shareOf({ isShared }: JobLimits, room: number): number {
  return isShared ? Math.ceil((2 * room) / 3) : room;
}

function queueFull(reason: string): HgrdError {
  return new HgrdError('queue-full', `${reason} Try again shortly.`, { retryAfterSeconds: RETRY_AFTER_SECONDS });
}

function resultsFull(maxResultBytes: number): HgrdError {
  const detail = `At most ${formatBytes(maxResultBytes)} of results may be kept. Erase finished work, or try again when some has expired.`;
  return new HgrdError('unavailable', detail, {
    cause: 'MAX_RESULT_BYTES',
    retryAfterSeconds: RETRY_AFTER_RESULTS_SECONDS,
  });
}

function roomsFor(limits: JobLimits, { all, own, freeBytes, depth }: Fullness, added: Load, isUpload: boolean): Room[] {
  const { maxWaitingJobs, maxWaitingBytes, maxResultBytes } = limits;
  const inputs = { used: all.input, own: own.input, wanted: added.inputBytes, name: 'uploads and waiting pictures' };
  const cureForInputs = 'Erase uploads, or wait for some jobs to end.';
  const cureForResults = 'Erase finished work, or wait for some to expire.';
  const held = all.input + all.result;
  const store: Room = {
    size: held + freeBytes,
    used: held + all.reserve,
    own: own.input + own.result + own.reserve,
    wanted: added.inputBytes + added.reserveBytes,
    name: 'stored work',
    cure: cureForResults,
    whenFull: () => storeUnavailable('no room'),
  };
  if (isUpload) {
    // Kept uploads do not drain as jobs do, so they must leave room for them.
    const whenFull = (): HgrdError => queueFull('There is no room to keep uploads.');
    return [{ ...inputs, size: maxWaitingBytes / 2, cure: cureForInputs, whenFull }, store];
  }
  const jobs: Room = {
    size: maxWaitingJobs,
    used: depth,
    own: Math.min(own.jobs, depth),
    wanted: added.jobs,
    name: 'waiting jobs',
    cure: 'Wait for some to end.',
    whenFull: () => queueFull(`At most ${maxWaitingJobs} jobs may wait.`),
  };
  const pictures: Room = {
    ...inputs,
    size: maxWaitingBytes,
    cure: cureForInputs,
    whenFull: () => queueFull(`At most ${formatBytes(maxWaitingBytes)} of pictures may wait.`),
  };
  const results: Room = {
    size: maxResultBytes,
    used: all.reserve + all.result,
    own: own.reserve + own.result,
    wanted: added.reserveBytes,
    name: 'results',
    cure: cureForResults,
    whenFull: () => resultsFull(maxResultBytes),
  };
  return [jobs, pictures, results, store];
}

/** Why there is no room for `added` now, if there is none. */
export function refusalOf(
  limits: JobLimits,
  fullness: Fullness,
  added: Load,
  isUpload: boolean,
): HgrdError | undefined {
  const rooms = roomsFor(limits, fullness, added, isUpload);
  const full = rooms.find(({ size, used, wanted }) => used + wanted > size);
  if (full) return full.whenFull();
  const spent = rooms.find(({ size, used, own, wanted }) => own + wanted > shareOf(limits, size - used + own));
  if (!spent) return undefined;
  const detail = `This API key has used its share of the room for ${spent.name}. ${spent.cure}`;
  return new HgrdError('share-used', detail, { retryAfterSeconds: RETRY_AFTER_SECONDS });
}

/** The most that one submission could ever reserve, were the store rid of all other work. */
export function largestReserve(limits: JobLimits, { all, freeBytes }: Usage, inputBytes: number): number {
  const inStore = shareOf(limits, freeBytes + all.input + all.result) - inputBytes;
  return Math.floor(Math.min(shareOf(limits, limits.maxResultBytes), inStore));
}
