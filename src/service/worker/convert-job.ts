import { HgrdError, type Problem, toProblem } from '../../contract/problems.js';
import type { ProgressListener } from '../../pipeline/dither.js';
import type { Converted } from '../../pipeline/pipeline.js';
import { withoutDroppedFrames } from '../../pipeline/series/still.js';
import type { ConversionPool } from '../../runner/pool.js';
import type { Store } from '../jobs/backend.js';
import type { JobContext } from '../jobs/context.js';
import { waitForEnd } from '../jobs/follow.js';
import { updateUnfinished } from '../jobs/record-store.js';
import type { JobRecord } from '../jobs/records.js';
import type { StartMark } from './start-mark.js';

const MAX_STARTS = 3;
/** Most jobs are over sooner, and are spared the cost of being marked as running and watched for a cancellation. */
const SLOW_MS = 100;

export interface WorkerContext {
  readonly context: JobContext;
  readonly pool: ConversionPool;
  readonly maxPixels: number;
  /** How long to keep trying to store a result. */
  readonly storingMs: number;
  /** Aborts when running jobs are to be handed back. */
  readonly abandoning: AbortSignal;
}

/** Skips a report while another is being written, so that a slow store builds up no backlog. */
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

/** Resolves to the result, to the job's problem, or to undefined if the job was cancelled or handed back. */
export async function convertJob(
  { context: { store, metrics, log }, pool, maxPixels, abandoning }: WorkerContext,
  job: JobRecord,
  mark: StartMark,
  { input, overlay }: { input?: Uint8Array; overlay?: Uint8Array },
): Promise<Converted | Problem | undefined> {
  if (job.starts >= MAX_STARTS) {
    const detail = `A worker died each of the ${MAX_STARTS} times that it took this job. Send a smaller or simpler picture.`;
    return toProblem(new HgrdError('conversion-crashed', detail));
  }
  if (!input || (job.overlay && !overlay)) {
    return toProblem(new HgrdError('internal-error', 'The store lost the picture. Send it again.'));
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
    const converted = await pool.run('convert', order, controls);
    return job.sharedInput ? { ...converted, warnings: withoutDroppedFrames(converted.warnings) } : converted;
  } catch (error) {
    if (stopping.signal.aborted) return undefined;
    const { code } = toProblem(error);
    if (code === 'internal-error' || code === 'conversion-crashed') {
      log.error({ job: job.id, cause: error instanceof HgrdError ? error.cause : String(error) }, 'conversion broke');
    }
    return toProblem(error);
  } finally {
    stopClock();
    clearTimeout(watchLater);
    stop();
    abandoning.removeEventListener('abort', stop);
  }
}
