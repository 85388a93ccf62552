import type { IncomingMessage } from 'node:http';
import { Transform } from 'node:stream';
import { HgrdError } from '../../contract/problems.js';

/** Each such amount must arrive within the timeout, so that a trickle cannot hold a connection but a large upload can. */
const STRIDE_BYTES = 64 * 1024;

export interface BodyLimits {
  readonly maxBytes: number;
  readonly timeoutMs: number;
  tooLarge(): HgrdError;
}

/** The request's body under limits. Destroying it leaves the connection open for the answer. */
export function guardedBody(request: IncomingMessage, { maxBytes, timeoutMs, tooLarge }: BodyLimits): Transform {
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge();
  const encoding = request.headers['content-encoding'];
  if (encoding && encoding !== 'identity') {
    throw new HgrdError('invalid-request', 'The body has a Content-Encoding. Send it uncompressed.');
  }
  let received = 0;
  const body = new Transform({
    transform(chunk: Buffer, _encoding, done): void {
      if ((received % STRIDE_BYTES) + chunk.length >= STRIDE_BYTES) timer.refresh();
      received += chunk.length;
      done(received > maxBytes ? tooLarge() : null, chunk);
    },
  });
  const timer = setTimeout(() => {
    body.destroy(new HgrdError('upload-timeout', `The upload stalled for ${timeoutMs / 1000} s. Send it again.`));
  }, timeoutMs);
  const checkWhole = (): void => {
    if (!request.readableEnded)
      body.destroy(new HgrdError('invalid-request', 'The upload was cut short. Send it again.'));
  };
  request.once('close', checkWhole).pipe(body);
  if (request.destroyed) checkWhole();
  return body.on('error', () => {}).once('close', () => clearTimeout(timer));
}

export async function collect(
  chunks: AsyncIterable<Buffer>,
  maxBytes: number,
  tooLarge: () => HgrdError,
): Promise<Buffer> {
  const collected: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > maxBytes) throw tooLarge();
    collected.push(chunk);
  }
  return Buffer.concat(collected);
}

/** The first `length` bytes or more, if there are so many, and then all the chunks again from the start. */
export async function peek(source: AsyncIterable<Buffer>, length: number): Promise<[Buffer, AsyncIterable<Buffer>]> {
  const iterator = source[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < length) {
    const { value, done } = await iterator.next();
    if (done) break;
    head = head.length === 0 ? value : Buffer.concat([head, value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, whole()];
}
