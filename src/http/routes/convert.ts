import type { RouteHandlerMethod } from 'fastify';
import { type JobRequest, jobRequestSchema } from '../../contract/options/request.js';
import { optionReader } from '../../contract/options/settle.js';
import { refuseUnfitFormat } from '../../convert/outputs.js';
import type { JobRecord } from '../../jobs/records.js';
import { answerSubmission } from '../answers.js';
import { envelopeOf } from '../intake/envelope.js';
import { type Intake, withIntake } from '../intake/receive.js';
import { loadPicture, receiveSingle, sourceOf } from '../intake/single.js';
import type { Services } from '../services.js';

const readOptions = optionReader(jobRequestSchema);

export function convertRoute(services: Services): RouteHandlerMethod {
  /** Apart from the waiting, so that the upload's memory is free by then. */
  async function submit(intake: Intake): Promise<[JobRecord, JobRequest]> {
    const { raw, file } = await receiveSingle(intake);
    const { options, request: fields } = readOptions(raw);
    if (fields.download) refuseUnfitFormat('download', fields.download, options.mode);
    const source = await sourceOf(services, intake, file, fields);
    const envelope = await envelopeOf(intake.request, services, {
      fields,
      defaultName: source.name ?? 'picture',
      identity: () => [options, source.identity()],
    });
    const job = await services.submitter.submitJob(envelope, {
      options,
      withPreview: fields.download === undefined || fields.download === 'png',
      loadInput: () => loadPicture(source, services),
    });
    return [job, fields];
  }

  return async (request, reply) => answerSubmission(reply, services, ...(await withIntake(request, services, submit)));
}
