import { conversionSchema, type EffectiveOptions } from '../../contract/options/conversion.js';
import type { RawOptions } from '../../contract/options/parse.js';
import type { BatchRequest } from '../../contract/options/request.js';
import { settleOptions } from '../../contract/options/settle.js';
import { type FieldError, HgrdError, invalidOptions, toProblem } from '../../contract/problems.js';
import { quote, quoteSome } from '../../contract/quote.js';
import { countFrames, frameName, pickFrames } from '../../convert/frames.js';
import type { BatchFile } from '../../jobs/submitter.js';
import type { Services } from '../services.js';
import { type SpooledFile, tooManyPictures } from './batch-pictures.js';
import type { Spool } from './spool.js';

/** Each override's options, laid over those that were sent for the whole batch. */
export function settleOverrides({ overrides = {} }: BatchRequest, raw: RawOptions): Map<string, EffectiveOptions> {
  const shared = Object.fromEntries(Object.entries(raw).filter(([name]) => name in conversionSchema.shape));
  const settled = new Map<string, EffectiveOptions>();
  const errors: FieldError[] = [];
  for (const [name, own] of Object.entries(overrides)) {
    try {
      settled.set(name.normalize(), settleOptions(own, shared));
    } catch (error) {
      if (!(error instanceof HgrdError)) throw error;
      errors.push({ field: 'overrides', message: `In the overrides for ${quote(name)}: ${error.message}` });
    }
  }
  if (errors.length > 0) throw invalidOptions(errors);
  return settled;
}

/** An override names a file by its whole path, or by the part after the last slash. */
function labelsOf({ name }: SpooledFile): string[] {
  return [name, name.slice(name.lastIndexOf('/') + 1)].map((label) => label.normalize());
}

function refuseUnusedOverrides(overrides: Map<string, EffectiveOptions>, pictures: readonly SpooledFile[]): void {
  const labels = new Set(pictures.flatMap(labelsOf));
  const unused = [...overrides.keys()].filter((name) => !labels.has(name));
  if (unused.length === 0) return;
  const message = `overrides names ${quoteSome(unused)}, which ${unused.length > 1 ? 'are' : 'is'} not in the batch.`;
  throw invalidOptions([{ field: 'overrides', message }]);
}

async function expandFrames({ inspector, settings }: Services, file: BatchFile, fps?: number): Promise<BatchFile> {
  let delaysMs: number[];
  try {
    ({ delaysMs } = await inspector.run('inspectFrames', { input: await file.read(), maxPixels: settings.maxPixels }));
  } catch (error) {
    if (toProblem(error).code === 'unavailable') throw error;
    return { ...file, problem: toProblem(error) };
  }
  if (delaysMs.length === 1) return file;
  if (countFrames(delaysMs, fps) > settings.maxBatchPictures) throw tooManyPictures(settings);
  const [{ name, options }] = file.jobs;
  const jobs = pickFrames(delaysMs, fps).map((frame, index) => ({
    name: frameName(name, index),
    options: { ...options, frame },
  }));
  return { ...file, jobs, isAnimation: true };
}

interface BatchWishes {
  readonly frames: BatchRequest['frames'];
  readonly fps?: number;
  readonly options: EffectiveOptions;
  readonly overrides: Map<string, EffectiveOptions>;
}

/** Decides which jobs each picture becomes. */
export async function planBatch(
  services: Services,
  spool: Spool,
  pictures: readonly SpooledFile[],
  { options, overrides, frames, fps }: BatchWishes,
): Promise<BatchFile[]> {
  refuseUnusedOverrides(overrides, pictures);
  const files: BatchFile[] = [];
  let jobCount = 0;
  for (const picture of pictures) {
    const { name, size, problem } = picture;
    const [byPath, byName] = labelsOf(picture).map((label) => overrides.get(label));
    const jobs = [{ name, options: byPath ?? byName ?? options }];
    const whole: BatchFile = { size, jobs, problem, isAnimation: false, read: () => spool.read(picture) };
    const file = frames === 'all' && !problem ? await expandFrames(services, whole, fps) : whole;
    jobCount += file.jobs.length;
    if (jobCount > services.settings.maxBatchPictures) throw tooManyPictures(services.settings);
    files.push(file);
  }
  return files;
}
