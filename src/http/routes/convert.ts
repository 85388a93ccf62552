import type { FastifyRequest, RouteHandlerMethod } from 'fastify';
import { type JobRequest, jobRequestSchema } from '../../contract/options/request.js';
import { optionReader } from '../../contract/options/settle.js';
import { refuseUnfitFormat } from '../../convert/outputs.js';
import { refuseOversize } from '../../image/header-size.js';
import { sniffPicture } from '../../image/sniff.js';
import type { JobRecord } from '../../jobs/records.js';
import type { Access } from '../access.js';
import { answerSubmission } from '../answers.js';
import { envelopeOf } from '../intake/envelope.js';
import { receiveSingle, sourceOf } from '../intake/single.js';
import type { Services } from '../services.js';

const readOptions = optionReader(jobRequestSchema);

export function convertRoute(services: Services, access: Access): RouteHandlerMethod {
  /** Apart from the waiting, so that the upload's memory is free by then. */
  async function submit(request: FastifyRequest): Promise<[JobRecord, JobRequest]> {
    const { raw, upload } = await receiveSingle(request, services);
    const { options, request: fields } = readOptions(raw);
    if (fields.download) refuseUnfitFormat('download', fields.download, options.mode);
    const source = sourceOf(services, upload, fields.url);
    const envelope = await envelopeOf(request, services, access, {
      fields,
      defaultName: source.name ?? 'picture',
      identity: () => [options, source.identity()],
    });
    const job = await services.submitter.submitJob(envelope, {
      options,
      withPreview: fields.download === undefined || fields.download === 'png',
      async loadInput(): Promise<Uint8Array> {
        const input = await source.load();
        sniffPicture(input);
        refuseOversize(input, services.settings.maxPixels);
        return input;
      },
    });
    return [job, fields];
  }

  return async (request, reply) => answerSubmission(reply, services, ...(await submit(request)));
}
