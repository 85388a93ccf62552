import type { FastifyRequest, RouteHandlerMethod } from 'fastify';
import iconv from 'iconv-lite';
import { type BatchRequest, batchRequestSchema, frameRateOf } from '../../contract/options/request.js';
import { optionReader } from '../../contract/options/settle.js';
import { invalidOptions } from '../../contract/problems.js';
import { quote } from '../../contract/quote.js';
import type { BatchRecord } from '../../jobs/records.js';
import { download, nameFromUrl } from '../../outbound/download.js';
import type { Access } from '../access.js';
import { answerSubmission } from '../answers.js';
import { findPictures, type SpooledFile, tooManyBytes, tooManyPictures } from '../intake/batch-pictures.js';
import { planBatch, settleOverrides } from '../intake/batch-plan.js';
import { envelopeOf } from '../intake/envelope.js';
import { maxEncodedBytes, receive } from '../intake/receive.js';
import { checkOneKindOfSource } from '../intake/single.js';
import { Spool } from '../intake/spool.js';
import type { Services } from '../services.js';

/** A dropped folder brings system files too, which do not count as pictures. */
const MAX_UPLOADS_PER_PICTURE = 3;

const readOptions = optionReader(batchRequestSchema);

function checkEncoding(nameEncoding: string): void {
  if (!iconv.encodingExists(nameEncoding)) {
    const message = `nameEncoding must be a code page such as cp850 or shift_jis, not ${quote(nameEncoding)}.`;
    throw invalidOptions([{ field: 'nameEncoding', message }]);
  }
}

export function batchRoute(services: Services, access: Access): RouteHandlerMethod {
  const { settings, client, submitter } = services;

  async function submit(request: FastifyRequest, spool: Spool): Promise<[BatchRecord, BatchRequest]> {
    const uploads: (SpooledFile & { digest: string })[] = [];
    const limits = {
      maxBytes: settings.maxBatchBytes + maxEncodedBytes(settings),
      tooLarge: () => tooManyBytes(settings),
    };
    const raw = await receive(request, settings, limits, async (name, content) => {
      if (uploads.length >= settings.maxBatchPictures * MAX_UPLOADS_PER_PICTURE) throw tooManyPictures(settings);
      uploads.push({ ...(await spool.append(content)), name: name ?? 'picture' });
    });
    const { options, request: fields } = readOptions(raw);
    const { url, frames, nameEncoding } = fields;
    const fps = frameRateOf(fields);
    checkEncoding(nameEncoding);
    checkOneKindOfSource(uploads.length > 0, url);
    const overrides = settleOverrides(fields, raw);
    const onlyName = url ? nameFromUrl(url) : uploads.length === 1 && uploads[0].name;
    const envelope = await envelopeOf(request, services, access, {
      fields,
      defaultName: onlyName || 'pictures',
      identity: () => [options, [...overrides], url, frames, fps, uploads.map(({ name, digest }) => [name, digest])],
    });
    const batch = await submitter.submitBatch(envelope, async () => {
      if (url) {
        const bytes = await download(client, url, {
          maxBytes: settings.maxUploadBytes,
          timeoutMs: settings.fetchTimeoutMs,
        });
        uploads.push({ ...(await spool.append([bytes])), name: onlyName || 'picture' });
      }
      const { pictures, skipped } = await findPictures(spool, uploads, settings, nameEncoding);
      return { files: await planBatch(services, spool, pictures, { options, overrides, frames, fps }), skipped };
    });
    return [batch, fields];
  }

  return async (request, reply) => {
    const spool = await Spool.open();
    const submitted = await submit(request, spool).finally(() => spool.close());
    return answerSubmission(reply, services, ...submitted);
  };
}
