import { createHash } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import type { RawOptions } from '../../contract/options/parse.js';
import { fileTooLarge, HgrdError } from '../../contract/problems.js';
import { download, nameFromUrl } from '../../outbound/download.js';
import type { Services } from '../services.js';
import { collect } from './body.js';
import { maxEncodedBytes, receive } from './receive.js';

interface Upload {
  readonly name?: string;
  readonly bytes: Buffer;
}

/** A file that was uploaded, or that a URL stands for. */
export interface Source {
  readonly name?: string;
  /** The same for a repeated request, without fetching anything. */
  identity(): string;
  load(): Promise<Uint8Array>;
}

/** Throws unless the request has uploads or a URL, and not both. */
export function checkOneKindOfSource(hasUpload: boolean, url: string | undefined): void {
  if (hasUpload && url)
    throw new HgrdError('invalid-request', 'Both a file and a url were sent. Send one or the other.');
  if (hasUpload || url) return;
  const remedy = 'Send it as the form file "image", as the raw body, or as a url.';
  throw new HgrdError('missing-image', `The request has no file, or an empty one. ${remedy}`);
}

export async function receiveSingle(
  request: FastifyRequest,
  { settings }: Services,
): Promise<{ raw: RawOptions; upload?: Upload }> {
  const tooLarge = (): HgrdError => fileTooLarge(settings.maxUploadBytes);
  let upload: Upload | undefined;
  const raw = await receive(
    request,
    settings,
    { maxBytes: maxEncodedBytes(settings), tooLarge },
    async (name, content) => {
      if (upload) throw new HgrdError('invalid-request', 'More than one file was sent. Send many to POST /batches.');
      upload = { name, bytes: await collect(content, settings.maxUploadBytes, tooLarge) };
    },
  );
  return { raw, upload };
}

export function sourceOf({ client, settings }: Services, upload: Upload | undefined, url = ''): Source {
  checkOneKindOfSource(upload !== undefined, url);
  if (upload) {
    const { name, bytes } = upload;
    return { name, identity: () => createHash('sha256').update(bytes).digest('hex'), load: async () => bytes };
  }
  const limits = { maxBytes: settings.maxUploadBytes, timeoutMs: settings.fetchTimeoutMs };
  return { name: nameFromUrl(url), identity: () => url, load: () => download(client, url, limits) };
}
