import { unescape as percentDecode } from 'node:querystring';
import type { Dispatcher } from 'undici';
import { fileTooLarge, HgrdError } from '../../contract/problems.js';
import type { OutboundClient } from './client.js';
import { ACCEPTED_ENCODINGS, decoded, encodingsIn } from './content-encoding.js';
import { describeFailure } from './failures.js';
import { isWebPage, mediaUrlOf } from './web-page.js';

const MAX_REDIRECTS = 5;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const MAX_ENCODINGS = 3;
const HEADERS = { accept: 'image/*, */*;q=0.5', 'accept-encoding': ACCEPTED_ENCODINGS };

export interface DownloadLimits {
  readonly maxBytes: number;
  readonly timeoutMs: number;
  /** Called before more bytes are held in memory. It may make them wait, or throw. */
  makeRoom?(bytes: number): Promise<void> | undefined;
}

function failed(reason: string): HgrdError {
  return new HgrdError('download-failed', `The url could not be fetched. ${reason} Check it, or upload the file.`);
}

function asDownloadError(error: unknown): HgrdError {
  return error instanceof HgrdError ? error : failed(describeFailure(error));
}

async function readDataUrl(url: string): Promise<Uint8Array> {
  try {
    // A form that was not percent-encoded turns base64's plus signs into spaces.
    const repaired = /^[^,]*;base64,/i.test(url) ? url.replaceAll(' ', '+') : url.replaceAll('#', '%23');
    return new Uint8Array(await (await fetch(repaired)).arrayBuffer());
  } catch {
    throw new HgrdError(
      'invalid-request',
      'The data URL is malformed. It should look like data:image/png;base64,iVBOR…',
    );
  }
}

async function collect(pieces: AsyncIterable<Uint8Array>, { maxBytes, makeRoom }: DownloadLimits): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of pieces) {
    length += chunk.length;
    if (length > maxBytes) throw fileTooLarge(maxBytes);
    await makeRoom?.(chunk.length);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The limit holds as it was sent, and again after each encoding is undone. */
async function readBody({ body, headers }: Dispatcher.ResponseData, limits: DownloadLimits): Promise<Uint8Array> {
  if (Number(headers['content-length']) > limits.maxBytes) throw fileTooLarge(limits.maxBytes);
  const encodings = encodingsIn(headers['content-encoding']);
  if (encodings.length > MAX_ENCODINGS) throw failed(`It has more than ${MAX_ENCODINGS} content encodings.`);
  let bytes = await collect(body, limits);
  for (const encoding of encodings) {
    bytes = await collect(decoded(bytes, encoding), limits).catch((error: Error) => {
      throw error instanceof HgrdError ? error : failed(`It came with Content-Encoding ${encoding}. ${error.message}`);
    });
  }
  return bytes;
}

/** A header is read a byte to a character. As in browsers, bytes past ASCII go back as they came, whatever they spell. */
function redirectTarget(location: string, base: URL): URL {
  const escaped = location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  if (!URL.canParse(escaped, base.href)) throw failed('It redirects to something that is not a URL.');
  return new URL(escaped, base);
}

async function followRedirects(
  client: OutboundClient,
  first: URL,
  limits: DownloadLimits,
  signal: AbortSignal,
): Promise<{ bytes: Uint8Array; url: URL; contentType: string }> {
  let url = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await client.send(url, { method: 'GET', headers: HEADERS, signal });
    try {
      const { statusCode, headers } = response;
      if (statusCode === 200)
        return { bytes: await readBody(response, limits), url, contentType: String(headers['content-type']) };
      const isRedirect = REDIRECT_STATUSES.includes(statusCode) && typeof headers.location === 'string';
      if (!isRedirect) throw failed(`The server answered ${statusCode}.`);
      url = redirectTarget(String(headers.location), url);
    } finally {
      response.body.on('error', () => {}).destroy();
    }
  }
  throw failed(`It redirects more than ${MAX_REDIRECTS} times.`);
}

/** A page is followed once, and in the same time limit. One that names no picture is given as it is, to be refused. */
async function followPage(client: OutboundClient, first: URL, limits: DownloadLimits): Promise<Uint8Array> {
  const signal = AbortSignal.timeout(limits.timeoutMs);
  const { bytes, url, contentType } = await followRedirects(client, first, limits, signal);
  const media = isWebPage(bytes, contentType) && (await mediaUrlOf(bytes, url));
  if (!media) return bytes;
  try {
    return (await followRedirects(client, media, limits, signal)).bytes;
  } catch (error) {
    const { code, message, retryAfterSeconds } = asDownloadError(error);
    throw new HgrdError(code, `The url is a web page, so the file that it names was tried. ${message}`, {
      retryAfterSeconds,
    });
  }
}

/** The file at an http, https or data URL. For a web page, it is the video or picture that the page names. */
export async function download(client: OutboundClient, url: string, limits: DownloadLimits): Promise<Uint8Array> {
  try {
    const bytes = /^data:/i.test(url) ? await readDataUrl(url) : await followPage(client, new URL(url), limits);
    if (bytes.length > limits.maxBytes) throw fileTooLarge(limits.maxBytes);
    return bytes;
  } catch (error) {
    throw asDownloadError(error);
  }
}

/** The last part of the path, if it looks like a file's name: any other part of a URL may be a credential. */
export function nameFromUrl(url: string): string | undefined {
  if (/^data:/i.test(url)) return undefined;
  const last = new URL(url).pathname.split('/').at(-1) ?? '';
  return /\.[a-z][a-z0-9]{1,3}$/i.test(last) ? percentDecode(last) : undefined;
}
