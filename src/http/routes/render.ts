import type { RouteHandlerMethod } from 'fastify';
import { parseOptions } from '../../contract/options/parse.js';
import { renderRequestSchema } from '../../contract/options/request.js';
import { renderScreenFile } from '../../convert/preview.js';
import { fileStem } from '../../formats/names.js';
import { sendFile } from '../answers.js';
import { receiveSingle, sourceOf } from '../intake/single.js';
import type { Services } from '../services.js';

export function renderRoute(services: Services): RouteHandlerMethod {
  return async (request, reply) => {
    const { raw, upload } = await receiveSingle(request, services);
    const options = parseOptions(renderRequestSchema, raw);
    const source = sourceOf(services, upload, options.url);
    const bytes = await renderScreenFile(await source.load(), options);
    return sendFile(reply, { bytes, fileName: `${fileStem(source.name ?? 'screen')}.png`, contentType: 'image/png' });
  };
}
