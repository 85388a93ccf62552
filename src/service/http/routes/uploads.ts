import type { FastifyRequest, RouteHandlerMethod } from 'fastify';
import { parseOptions } from '../../../contract/options/parse.js';
import { uploadRequestSchema } from '../../../contract/options/request.js';
import { findUpload } from '../../jobs/uploads.js';
import { trimmedName } from '../intake/envelope.js';
import { withIntake } from '../intake/intake.js';
import { loadPicture, receiveSingle, submittedFileOf } from '../intake/single.js';
import type { Services } from '../services.js';

export function uploadRoute(services: Services): RouteHandlerMethod {
  return (request, reply) =>
    withIntake(request, services, async (intake) => {
      const { raw, file } = await receiveSingle(intake);
      const fields = parseOptions(uploadRequestSchema, raw);
      const source = await submittedFileOf(services, intake, file, fields);
      const name = trimmedName(fields.name ?? source.name ?? 'picture');
      const owner = services.access.ownerOf(request);
      const upload = await services.submitter.keepUpload(owner, name, await loadPicture(source, services));
      reply.status(201);
      return upload;
    });
}

export function eraseUploadRoute({ context, access }: Services): RouteHandlerMethod {
  return async (request, reply) => {
    const { id } = (request as FastifyRequest<{ Params: { id: string } }>).params;
    await (await findUpload(context.store, access.ownerOf(request), id)).erase();
    return reply.status(204).send();
  };
}
