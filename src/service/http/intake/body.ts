import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { HgrdError } from '../../../contract/problems.js';
import { type Share, tooManyUploads } from './budget.js';

/** Each such amount must arrive within the timeout, so that a trickle cannot hold a connection but a large upload can. */
const STRIDE_BYTES = 64 * 1024;
export const PEEK_BYTES = 64;

export interface SizeLimit {
  readonly maxBytes: number;
  tooLarge(): HgrdError;
}

export interface BodyLimits extends SizeLimit {
  readonly timeoutMs: number;
  readonly share: Share;
}

/** Reads some of a body into memory, within the budget for that. */
type Collect = (chunks: AsyncIterable<Buffer>, limit: SizeLimit) => Promise<Buffer>;

export interface GuardedBody {
  readonly collect: Collect;
  /** Names the stream that is being read, to be destroyed if the body breaks a limit. */
  attach<Stream extends Readable>(stream: Stream): Stream;
}

function refuseByHeaders({ headers }: IncomingMessage, { maxBytes, tooLarge }: SizeLimit): void {
  if (Number(headers['content-length']) > maxBytes) throw tooLarge();
  if ((headers['content-encoding'] || 'identity') !== 'identity') {
    throw new HgrdError('invalid-request', 'The body has a Content-Encoding. Send it uncompressed.');
  }
}

/**
 * Runs `read`, which must start reading before it first waits, for as long as the body keeps to its limits. A failure
 * leaves the connection open for the answer.
 */
export function guardBody<Result>(
  request: IncomingMessage,
  limits: BodyLimits,
  read: (body: GuardedBody) => Promise<Result>,
): Promise<Result> {
  refuseByHeaders(request, limits);
  let attached: Readable | undefined;
  let fail: (error: HgrdError) => void;
  const failure = new Promise<never>((_resolve, reject) => {
    fail = (error) => {
      reject(error);
      attached?.on('error', () => {}).destroy(error);
    };
  });

  let [isHeldBack, wasHeldBack] = [false, false];
  const stall = setTimeout(() => {
    if (isHeldBack) return;
    const stalled = new HgrdError(
      'upload-timeout',
      `The upload stalled for ${limits.timeoutMs / 1000} s. Send it again.`,
    );
    // TCP can be slow to start again after a long pause, so that may be our doing. Clients repeat a 503.
    fail(wasHeldBack ? tooManyUploads() : stalled);
  }, limits.timeoutMs);
  let received = 0;
  const count = ({ length }: Buffer): void => {
    if ((received % STRIDE_BYTES) + length >= STRIDE_BYTES) stall.refresh();
    received += length;
    if (received > limits.maxBytes) fail(limits.tooLarge());
  };
  const checkWhole = (): void => {
    if (!request.readableEnded) fail(new HgrdError('invalid-request', 'The upload was cut short. Send it again.'));
  };

  const collect: Collect = async (chunks, { maxBytes, tooLarge }) => {
    const collected: Buffer[] = [];
    let length = 0;
    for await (const chunk of chunks) {
      length += chunk.length;
      if (length > maxBytes) throw tooLarge();
      collected.push(chunk);
      const room = limits.share.makeRoom(chunk.length);
      if (!room) continue;
      // The sender is not to blame for this silence.
      isHeldBack = wasHeldBack = true;
      await room;
      isHeldBack = false;
      stall.refresh();
    }
    return Buffer.concat(collected, length);
  };

  request.on('data', count).once('close', checkWhole);
  const reading = read({ collect, attach: (stream) => (attached = stream) });
  if (request.destroyed) checkWhole();
  return Promise.race([failure, reading]).finally(() => {
    clearTimeout(stall);
    request.off('data', count).off('close', checkWhole).unpipe().resume();
  });
}

/** The first `PEEK_BYTES` or more, if there are so many, and then all the chunks again from the start. */
export async function peek(source: AsyncIterable<Buffer>): Promise<[Buffer, AsyncIterable<Buffer>]> {
  const iterator = source[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < PEEK_BYTES) {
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
