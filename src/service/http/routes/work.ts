import type { FastifyInstance, FastifyRequest } from 'fastify';
import { quote } from '../../../basics/quote.js';
import { isFinished } from '../../../contract/documents.js';
import { BATCH_FORMAT_NAMES, JOB_FORMAT_NAMES } from '../../../contract/formats.js';
import { parseChoices, parseOptions } from '../../../contract/options/parse.js';
import {
  type BatchFileQuery,
  batchFileQuerySchema,
  jobFileQuerySchema,
  tokenSchema,
  waitSchema,
} from '../../../contract/options/request.js';
import { HgrdError, invalidOptions } from '../../../contract/problems.js';
import { cancel, erase } from '../../jobs/cancel.js';
import { readRecord } from '../../jobs/record-store.js';
import { type AnyRecord, ID_PATTERN, type Kind } from '../../jobs/records.js';
import { notFound } from '../../jobs/results.js';
import type { LinkToken } from '../access.js';
import { documentOf, type FileWish, sendWorkFile } from '../answers.js';
import { sendEvents } from '../events.js';
import { queryOf } from '../intake/fields.js';
import type { Services } from '../services.js';
import { askedWait, waitUpTo } from '../waiting.js';

interface WorkRoute {
  Params: { id: string; format: string };
}

const COLLECTIONS = [
  { kind: 'job', path: '/jobs/:id', formats: JOB_FORMAT_NAMES, fileQuery: jobFileQuerySchema },
  { kind: 'batch', path: '/batches/:id', formats: BATCH_FORMAT_NAMES, fileQuery: batchFileQuerySchema },
] as const;

function formatAmong(formats: readonly FileWish['format'][], asked: string): FileWish['format'] {
  const format = formats.find((name) => name === asked.toLowerCase());
  if (!format) throw new HgrdError('not-found', `${quote(asked)} is not a format. These are: ${formats.join(', ')}.`);
  return format;
}

/** Following, fetching, cancelling and erasing, which are alike for jobs and batches. */
export function workRoutes(app: FastifyInstance, services: Services): void {
  const { context, access } = services;

  /** Another key's work is answered exactly as work that does not exist. */
  async function find(kind: Kind, request: FastifyRequest<WorkRoute>, link?: LinkToken): Promise<AnyRecord> {
    const maySee = access.viewer(request, link);
    const { id } = request.params;
    const record = ID_PATTERN.test(id) ? await readRecord(context.store, kind, id) : undefined;
    if (!record || !maySee(record)) throw notFound(kind);
    return record;
  }

  for (const { kind, path, formats, fileQuery } of COLLECTIONS) {
    app.get<WorkRoute>(path, async (request, reply) => {
      const found = await find(kind, request);
      const seconds = askedWait(request, parseOptions(waitSchema, queryOf(request)).wait);
      const record = await waitUpTo(seconds ?? 0, reply, services, found);
      reply.status(seconds && !isFinished(record.status) ? 202 : 200);
      return documentOf(request, services, record);
    });

    app.get<WorkRoute>(`${path}/events`, async (request, reply) => {
      // Other parameters are let pass, as some EventSource libraries add their own.
      const { token } = parseOptions(tokenSchema, { token: queryOf(request).token });
      return sendEvents(reply, services, await find(kind, request, { opens: 'eventsToken', sent: token }));
    });

    app.get<WorkRoute>(`${path}/files/:format`, async (request, reply) => {
      const choices: Partial<BatchFileQuery> = parseChoices(fileQuery, queryOf(request));
      const { token, wait, include, disks, ...output } = choices;
      const found = await find(kind, request, { opens: 'token', sent: token });
      const format = formatAmong(formats, request.params.format);
      if (disks && format !== 'zip') {
        throw invalidOptions([
          { field: 'disks', message: 'Several disks come in a ZIP: ask for files/zip with disks.' },
        ]);
      }
      const record = await waitUpTo(askedWait(request, wait) ?? 0, reply, services, found);
      return sendWorkFile(reply, services, record, { format, output, archive: { include, disks } });
    });

    app.delete<WorkRoute>(path, async (request, reply) => {
      const record = await find(kind, request);
      if (isFinished(record.status)) {
        await erase(context, record);
        return reply.status(204).send();
      }
      await cancel(context, record);
      return documentOf(request, services, await find(kind, request));
    });
  }
}
