import { HgrdError, toProblem } from '../contract/problems.js';
import { withoutDroppedFrames } from '../convert/frames.js';
import type { Converted, ProgressListener } from '../convert/pipeline.js';
import type { ConversionPool } from '../convert/pool.js';
import type { Store } from '../jobs/backend.js';
import type { JobContext } from '../jobs/context.js';
import type { Outcome } from '../jobs/finish.js';
import { waitForEnd } from '../jobs/follow.js';
import type { JobRecord } from '../jobs/records.js';
import { updateUnfinished } from '../jobs/tables.js';
import type { StartMark } from './start-mark.js';

const MAX_STARTS = 3;
/** Most jobs are over sooner, and are spared the cost of being marked as running and watched for a cancellation. */
const SLOW_MS = 100;

export interface Workshop {
  readonly context: JobContext;
  readonly pool: ConversionPool;
  readonly maxPixels: number;
  /** Aborts when running jobs are to be handed back. */
  readonly abandoning: AbortSignal;
}

interface Ending {
  readonly outcome: Outcome;
  readonly converted?: Converted;
}

function failure(error: unknown): Ending {
  return { outcome: { status: 'failed', error: toProblem(error) } };
}

function success(job: JobRecord, converted: Converted): Ending {
  const { chosen, timings, delaysMs } = converted;
  const warnings = job.sharedInput ? withoutDroppedFrames(converted.warnings) : converted.warnings;
  return {
    outcome: { status: 'succeeded', options: { ...job.options, ...chosen }, warnings, timings, delaysMs },
    converted,
  };
}

/** One write at a time, so that a slow store gathers no backlog of reports. */
function progressWriter(store: Store, { kind, id }: JobRecord, mark: StartMark): ProgressListener {
  let isWriting = false;
  return async (progress) => {
    if (isWriting) return;
    isWriting = true;
    const advance = (job: JobRecord): Partial<JobRecord> => ({ progress: Math.max(job.progress, progress) });
    await mark
      .write()
      .then(() => updateUnfinished(store, { kind, id }, advance))
      .catch(() => {});
    isWriting = false;
  };
}

/** Undefined if the job was cancelled or abandoned. */
export async function convertJob(
  { context: { store, metrics, log }, pool, maxPixels, abandoning }: Workshop,
  job: JobRecord,
  mark: StartMark,
  { input, overlay }: { input?: Uint8Array; overlay?: Uint8Array },
): Promise<Ending | undefined> {
  if (job.starts >= MAX_STARTS) {
    const detail = `A worker died each of the ${MAX_STARTS} times that it took this job. Send a smaller or simpler picture.`;
    return failure(new HgrdError('conversion-crashed', detail));
  }
  if (!input || (job.overlay && !overlay)) {
    return failure(new HgrdError('internal-error', 'The store lost the picture. Send it again.'));
  }
  if (abandoning.aborted) return undefined;

  const stopping = new AbortController();
  const stop = (): void => stopping.abort('stopped');
  abandoning.addEventListener('abort', stop);
  const watchLater = setTimeout(() => {
    mark.write().catch(() => {});
    void waitForEnd(store, job, stopping.signal).then(stop);
  }, SLOW_MS);
  const stopClock = metrics.workSeconds.startTimer();
  try {
    const order = { input, overlay, options: job.options, maxPixels, withPreview: job.withPreview };
    const controls = { signal: stopping.signal, onProgress: progressWriter(store, job, mark) };
    return success(job, await pool.run('convert', order, controls));
  } catch (error) {
    if (stopping.signal.aborted) return undefined;
    const { code } = toProblem(error);
    if (code === 'internal-error' || code === 'conversion-crashed') {
      log.error({ job: job.id, cause: error instanceof HgrdError ? error.cause : String(error) }, 'conversion broke');
    }
    return failure(error);
  } finally {
    stopClock();
    clearTimeout(watchLater);
    stop();
    abandoning.removeEventListener('abort', stop);
  }
}
