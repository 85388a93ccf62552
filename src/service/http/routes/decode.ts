import type { RouteHandlerMethod } from 'fastify';
import { fileStem } from '../../../apple2-files/names.js';
import type { PictureInfo } from '../../../contract/documents.js';
import { parseOptions } from '../../../contract/options/parse.js';
import { decodeRequestSchema } from '../../../contract/options/request.js';
import { shuttingDown } from '../../../contract/problems.js';
import { withIntake } from '../intake/intake.js';
import { loadPicture, receiveSingle, submittedFileOf } from '../intake/single.js';
import { sendFile } from '../send-file.js';
import type { Services } from '../services.js';
import { whileWanted } from '../waiting.js';

/** JSON that a header can carry. */
function asciiJson(info: PictureInfo): string {
  return JSON.stringify(info).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function decodeRoute(services: Services): RouteHandlerMethod {
  const { pool, settings } = services;
  return (request, reply) =>
    withIntake(request, services, async (intake) => {
      const { raw, file } = await receiveSingle(intake);
      const { url, uploadId, ...choices } = parseOptions(decodeRequestSchema, raw);
      const source = await submittedFileOf(services, intake, file, { url, uploadId });
      const order = { input: await loadPicture(source, services), maxPixels: settings.maxPixels, ...choices };
      const { png, ...info } = await whileWanted(reply, services, undefined, (signal) =>
        pool.run('decodeFrame', order, { signal }).catch((error: unknown) => {
          throw signal.aborted ? shuttingDown() : error;
        }),
      );
      reply.header('picture-info', asciiJson(info));
      return { bytes: png, fileName: `${fileStem(source.name ?? 'picture')}.png`, contentType: 'image/png' };
    }).then((png) => sendFile(reply, png));
}
