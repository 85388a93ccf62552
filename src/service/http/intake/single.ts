import { createHash } from 'node:crypto';
import { refuseOversize } from '../../../codecs/headers/size.js';
import { sniffPicture } from '../../../codecs/sniff.js';
import type { RawOptions } from '../../../contract/options/parse.js';
import { HgrdError } from '../../../contract/problems.js';
import { findUpload } from '../../jobs/uploads.js';
import { download, nameFromUrl } from '../../outbound/download.js';
import type { Services } from '../services.js';
import { encodedLimit, type FileTaker, type Intake } from './intake.js';
import { receive } from './receive.js';

export interface SentFile {
  readonly name?: string;
  readonly bytes: Buffer;
}

/** A file that was sent, or that a URL or an earlier upload stands for. */
export interface SubmittedFile {
  readonly name?: string;
  /** The same for a repeated request, without fetching anything. */
  identity(): string;
  load(): Promise<Uint8Array>;
}

/** Throws unless the request gives its files in exactly one of the ways that are named. */
export function checkOneKindOfSource(ways: Record<string, unknown>): void {
  const [first, second] = Object.keys(ways).filter((way) => ways[way]);
  if (second) throw new HgrdError('invalid-request', `Both ${first} and ${second} were sent. Send one or the other.`);
  if (first) return;
  const remedy = 'Send it as the form file "image", as the raw body, or as a url.';
  throw new HgrdError('missing-image', `The request has no file, or an empty one. ${remedy}`);
}

/** `divert` may take some of the files for another purpose. */
export async function receiveSingle(
  intake: Intake,
  divert = (take: FileTaker): FileTaker => take,
): Promise<{ raw: RawOptions; file?: SentFile }> {
  let file: SentFile | undefined;
  const take: FileTaker = async ({ name, collect }) => {
    if (file) throw new HgrdError('invalid-request', 'More than one file was sent. Send many to POST /batches.');
    file = { name, bytes: await collect() };
  };
  return { raw: await receive(intake, encodedLimit(intake.settings), divert(take)), file };
}

export function uploadedFile({ name, bytes }: SentFile): SubmittedFile {
  return { name, identity: () => createHash('sha256').update(bytes).digest('hex'), load: async () => bytes };
}

export function fileAtUrl({ client }: Services, { settings, share }: Intake, url: string): SubmittedFile {
  const limits = { maxBytes: settings.maxUploadBytes, timeoutMs: settings.fetchTimeoutMs, makeRoom: share.makeRoom };
  return { name: nameFromUrl(url), identity: () => url, load: () => download(client, url, limits) };
}

async function keptFile({ context, access }: Services, { request, share }: Intake, id: string): Promise<SubmittedFile> {
  const { name, size, read } = await findUpload(context.store, access.ownerOf(request), id);
  return { name, identity: () => id, load: () => Promise.resolve(share.makeRoom(size)).then(read) };
}

export async function submittedFileOf(
  services: Services,
  intake: Intake,
  file: SentFile | undefined,
  { url, uploadId }: { url?: string; uploadId?: string },
): Promise<SubmittedFile> {
  checkOneKindOfSource({ 'a file': file, 'a url': url, 'an uploadId': uploadId });
  if (file) return uploadedFile(file);
  return url ? fileAtUrl(services, intake, url) : keptFile(services, intake, String(uploadId));
}

/** Refuses at once what its first bytes show could never be converted. */
export async function loadPicture(source: SubmittedFile, { settings }: Services): Promise<Uint8Array> {
  const bytes = await source.load();
  sniffPicture(bytes);
  refuseOversize(bytes, settings.maxPixels);
  return bytes;
}
