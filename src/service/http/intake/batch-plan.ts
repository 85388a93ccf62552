import { quoteSome } from '../../../basics/quote.js';
import { type AnimationOptions, convertingOneFrame, isAnimated } from '../../../contract/options/animation.js';
import type { EffectiveOptions } from '../../../contract/options/conversion.js';
import { invalidOptions, toProblem } from '../../../contract/problems.js';
import { refuseTooManyPixels } from '../../../pipeline/series/animation.js';
import { measureTimeline, timelineOf } from '../../../pipeline/timeline.js';
import { frameName } from '../../../runner/output-paths.js';
import type { BatchFile } from '../../jobs/store-batch.js';
import type { Services } from '../services.js';
import type { MemberOptions } from './batch-options.js';
import { type SpooledFile, tooManyPictures } from './batch-pictures.js';
import type { Spool } from './spool.js';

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

/** The frames to convert. Undefined for a still, which stays one job under its own name. */
async function framesToConvert(
  { pool, settings }: Services,
  file: BatchFile,
  animation: AnimationOptions,
): Promise<number[] | undefined> {
  const outline = await pool.run('inspectFrames', {
    input: await file.read(),
    maxPixels: settings.maxPixels,
  });
  const { delaysMs, tags } = outline;
  if (delaysMs.length === 1) return undefined;
  if (measureTimeline(delaysMs, animation, tags).count > settings.maxBatchPictures) throw tooManyPictures(settings);
  const { frames } = timelineOf(delaysMs, animation, tags);
  refuseTooManyPixels(outline, frames.length, convertingOneFrame());
  return frames;
}

async function expandFrames(services: Services, file: BatchFile, animation: AnimationOptions): Promise<BatchFile> {
  try {
    const [{ name, options }] = file.jobs;
    const jobs = (await framesToConvert(services, file, animation))?.map((frame, index) => ({
      name: frameName(name, index),
      options: { ...options, frame },
    }));
    return jobs ? { ...file, jobs, isAnimation: true } : file;
  } catch (error) {
    const problem = toProblem(error);
    if (problem.code === 'unavailable' || problem.code === 'batch-too-large') throw error;
    return { ...file, problem };
  }
}

/** Decides which jobs each picture becomes. */
export async function planBatch(
  services: Services,
  spool: Spool,
  pictures: readonly SpooledFile[],
  { options, overrides }: MemberOptions,
  animation: AnimationOptions,
): Promise<BatchFile[]> {
  refuseUnusedOverrides(overrides, pictures);
  const files: BatchFile[] = [];
  let jobCount = 0;
  for (const picture of pictures) {
    const { name, size, problem } = picture;
    const [byPath, byName] = labelsOf(picture).map((label) => overrides.get(label));
    const jobs = [{ name, options: byPath ?? byName ?? options }];
    const whole: BatchFile = { size, jobs, problem, isAnimation: false, read: () => spool.read(picture) };
    const file = isAnimated(animation) && !problem ? await expandFrames(services, whole, animation) : whole;
    jobCount += file.jobs.length;
    if (jobCount > services.settings.maxBatchPictures) throw tooManyPictures(services.settings);
    files.push(file);
  }
  return files;
}
