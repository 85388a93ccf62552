import type { RouteHandlerMethod } from 'fastify';
import { checkNameEncoding } from '../../../codecs/zip/read.js';

import { framesPerSecond } from '../../../contract/options/animation.js';
import { type BatchRequest, batchRequestSchema } from '../../../contract/options/request.js';
import { optionReader } from '../../../contract/options/resolve.js';
import type { BatchRecord } from '../../jobs/records.js';
import { answerSubmission } from '../answers.js';
import { resolveBatchOptions } from '../intake/batch-options.js';
import { findPictures, type SpooledFile, tooManyBytes, tooManyPictures } from '../intake/batch-pictures.js';
import { planBatch } from '../intake/batch-plan.js';
import { envelopeOf } from '../intake/envelope.js';
import { fingerprinted } from '../intake/fingerprint.js';
import { encodedLimit, type Intake, withIntake } from '../intake/intake.js';
import { OverlayReader } from '../intake/overlay.js';
import { receive } from '../intake/receive.js';
import { checkOneKindOfSource, fileAtUrl } from '../intake/single.js';
import { Spool } from '../intake/spool.js';
import type { ApiSettings, Services } from '../services.js';

/** A dropped folder brings system files too, which do not count as pictures. */
export function maxUploadsOf({ maxBatchPictures }: ApiSettings): number {
  return 3 * maxBatchPictures;
}

const readOptions = optionReader(batchRequestSchema);

export function batchRoute(services: Services): RouteHandlerMethod {
  const { settings, submitter } = services;

  async function submit(intake: Intake, spool: Spool): Promise<[BatchRecord, BatchRequest]> {
    const uploads: (SpooledFile & { digest: string })[] = [];
    const limits = {
      maxBytes: settings.maxBatchBytes + encodedLimit(settings).maxBytes,
      tooLarge: () => tooManyBytes(settings),
    };
    const overlays = new OverlayReader();
    const take = overlays.before(async ({ name = 'picture', content }) => {
      if (uploads.length >= maxUploadsOf(settings)) throw tooManyPictures(settings);
      uploads.push({ ...(await spool.append(content)), name });
    });
    const raw = await receive(intake, limits, take);
    const { request: fields } = readOptions(raw);
    const { url, frames = 'first', fps, start, duration, playback, tag, nameEncoding, include, disks } = fields;
    const animation = { frames, fps, start, duration, playback, tag };
    checkNameEncoding(nameEncoding);
    const onlyFile = uploads.length === 0 && !url ? overlays.takeAsPicture() : undefined;
    if (onlyFile) uploads.push({ ...(await spool.append([onlyFile.bytes])), name: onlyFile.name ?? 'picture' });
    checkOneKindOfSource({ 'a file': uploads[0], 'a url': url });
    const fetched = url ? fileAtUrl(services, intake, url) : undefined;
    const overlay = overlays.source(services, intake, fields.overlay);
    const { options, overrides } = resolveBatchOptions(fields, raw);
    const onlyName = fetched ? fetched.name : uploads.length === 1 && uploads[0].name;
    const envelope = await envelopeOf(intake.request, services, {
      fields,
      defaultName: onlyName || 'pictures',
      identity: () => [
        fingerprinted(options),
        [...overrides].map(([name, own]) => [name, fingerprinted(own)]),
        ...[url, frames, fps && framesPerSecond(fps)],
        uploads.map(({ name, digest }) => [name, digest]),
        ...(start || duration || overlay ? [start, duration, overlay?.identity()] : []),
      ],
    });
    const batch = await submitter.submitBatch(envelope, async () => {
      if (fetched) uploads.push({ ...(await spool.append([await fetched.load()])), name: onlyName || 'picture' });
      const { pictures, skipped } = await findPictures(spool, uploads, settings, nameEncoding);
      // The files pass from the spool to the store through memory, one at a time.
      await intake.share.makeRoom(pictures.reduce((largest, { size }) => Math.max(largest, size), 0));
      const files = await planBatch(services, spool, pictures, { options, overrides }, animation);
      return { files, skipped, overlay: await overlay?.load(), archive: { include, disks } };
    });
    return [batch, fields];
  }

  return async (request, reply) => {
    const spool = await Spool.open();
    const submitted = await withIntake(request, services, (intake) => submit(intake, spool)).finally(() =>
      spool.close(),
    );
    return answerSubmission(reply, services, ...submitted);
  };
}
