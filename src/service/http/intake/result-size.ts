import { isAnimated } from '../../../contract/options/animation.js';
import type { EffectiveOptions } from '../../../contract/options/conversion.js';
import { type ProblemCode, toProblem } from '../../../contract/problems.js';
import { sizeResultUnseen, stillBytes } from '../../../runner/result-size.js';
import type { Services } from '../services.js';

/** Slow files that others have sent delay a submission by no more than this. */
const HEADERS_TIMEOUT_MS = 10_000;
/** These say nothing sure of the file. A worker may well read it: it may have ffmpeg where the API has none. */
const LEFT_TO_WORKER: readonly ProblemCode[] = [
  'video-unavailable',
  'conversion-timeout',
  'conversion-crashed',
  'internal-error',
  'unavailable',
];

/** The most bytes that a job's result can have. A file of many frames that no worker could convert is refused here. */
export async function resultBytesOf(
  { pool, settings, submitter }: Services,
  input: Uint8Array,
  options: EffectiveOptions,
): Promise<number> {
  if (!isAnimated(options) && options.sheet !== 'frames') return stillBytes(options);
  const maxBytes = await submitter.largestResult(input.length, stillBytes(options));
  const order = { input, options, maxPixels: settings.maxPixels, maxBytes };
  const signal = AbortSignal.timeout(HEADERS_TIMEOUT_MS);
  try {
    return await pool.run('sizeResult', order, { signal });
  } catch (error) {
    if (signal.aborted || LEFT_TO_WORKER.includes(toProblem(error).code)) return sizeResultUnseen(order);
    throw error;
  }
}
