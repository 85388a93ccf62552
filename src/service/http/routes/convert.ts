import type { RouteHandlerMethod } from 'fastify';
import { memoize } from '../../../basics/memoize.js';
import { refuseUnfitFormat } from '../../../contract/format-fit.js';
import { isAnimated } from '../../../contract/options/animation.js';
import type { RawOptions } from '../../../contract/options/parse.js';
import { type JobRequest, jobRequestSchema } from '../../../contract/options/request.js';
import { optionReader } from '../../../contract/options/resolve.js';
import type { JobRecord } from '../../jobs/records.js';
import { answerSubmission } from '../answers.js';
import { envelopeOf } from '../intake/envelope.js';
import { fingerprinted } from '../intake/fingerprint.js';
import { type Intake, withIntake } from '../intake/intake.js';
import { OverlayReader } from '../intake/overlay.js';
import { resultBytesOf } from '../intake/result-size.js';
import { loadPicture, receiveSingle, submittedFileOf } from '../intake/single.js';
import type { Services } from '../services.js';

const MAX_CACHED_REQUESTS = 256;
const MAX_CACHED_VALUE_LENGTH = 64;

const readAnyOptions = optionReader(jobRequestSchema);
const readCachedOptions = memoize((raw: RawOptions) => JSON.stringify(raw), readAnyOptions, MAX_CACHED_REQUESTS);

/** Most callers send the same few options with every picture, and checking them is a tenth of a request's cost. */
function readOptions(raw: RawOptions): ReturnType<typeof readAnyOptions> {
  const isShort = (value: unknown): boolean => typeof value === 'string' && value.length <= MAX_CACHED_VALUE_LENGTH;
  return Object.values(raw).every(isShort) ? readCachedOptions(raw) : readAnyOptions(raw);
}

export function convertRoute(services: Services): RouteHandlerMethod {
  /** Apart from the waiting, so that the upload's memory is free by then. */
  async function submit(intake: Intake): Promise<[JobRecord, JobRequest]> {
    const overlays = new OverlayReader();
    const { raw, file } = await receiveSingle(intake, (take) => overlays.before(take));
    const { options, request: fields } = readOptions(raw);
    if (fields.download) refuseUnfitFormat('download', fields.download, options.mode, isAnimated(options));
    const picture = file ?? (fields.url || fields.uploadId ? undefined : overlays.takeAsPicture());
    const source = await submittedFileOf(services, intake, picture, fields);
    const overlay = overlays.source(services, intake, fields.overlay);
    const envelope = await envelopeOf(intake.request, services, {
      fields,
      defaultName: source.name ?? 'picture',
      identity: () => [fingerprinted(options), source.identity(), ...(overlay ? [overlay.identity()] : [])],
    });
    const job = await services.submitter.submitJob(envelope, {
      options,
      withPreview: fields.download === undefined || fields.download === 'png',
      async load() {
        const input = await loadPicture(source, services);
        return { input, overlay: await overlay?.load(), resultBytes: await resultBytesOf(services, input, options) };
      },
    });
    return [job, fields];
  }

  return async (request, reply) => answerSubmission(reply, services, ...(await withIntake(request, services, submit)));
}
