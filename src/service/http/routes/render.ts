import type { RouteHandlerMethod } from 'fastify';
import { fileStem } from '../../../apple2-files/names.js';
import { parseOptions } from '../../../contract/options/parse.js';
import { renderRequestSchema } from '../../../contract/options/request.js';
import { renderScreenFile } from '../../../runner/preview.js';
import { withIntake } from '../intake/intake.js';
import { receiveSingle, submittedFileOf } from '../intake/single.js';
import { sendFile } from '../send-file.js';
import type { Services } from '../services.js';

export function renderRoute(services: Services): RouteHandlerMethod {
  return async (request, reply) => {
    const { bytes, name } = await withIntake(request, services, async (intake) => {
      const { raw, file } = await receiveSingle(intake);
      const options = parseOptions(renderRequestSchema, raw);
      const { name, load } = await submittedFileOf(services, intake, file, options);
      return { name, bytes: await renderScreenFile(await load(), options, name) };
    });
    return sendFile(reply, { bytes, fileName: `${fileStem(name ?? 'screen')}.png`, contentType: 'image/png' });
  };
}
