import { finished } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { HgrdError, toProblem } from '../../contract/problems.js';

/** Long enough for a client that is still sending to read the refusal, instead of meeting a reset. */
const LINGER_MS = 10_000;

function asHgrdError(error: unknown): unknown {
  const { statusCode = 500, code } = error as { statusCode?: number; code?: string };
  if (error instanceof HgrdError || statusCode >= 500) return error;
  // Fastify's own messages can repeat the URL, and any token in it.
  return new HgrdError('invalid-request', `The URL or a header is malformed (${code ?? statusCode}).`);
}

function discardRestOfBody({ raw }: FastifyRequest, reply: FastifyReply): void {
  if (raw.complete) return;
  // Node would close such a connection as soon as it has answered.
  if (!reply.raw.shouldKeepAlive && !reply.hasHeader('connection')) {
    const { socket } = raw;
    reply.header('connection', 'keep-alive');
    reply.raw.once('finish', () => finished(raw, () => socket.end()));
  }
  const timer = setTimeout(() => raw.complete || raw.destroy(), LINGER_MS).unref();
  raw.once('close', () => clearTimeout(timer)).resume();
}

export function sendProblem(thrown: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const error = asHgrdError(thrown);
  const problem = toProblem(error);
  if (problem.code === 'internal-error') request.log.error({ err: error }, 'request broke');
  if (error instanceof HgrdError) {
    if (error.code === 'unavailable') request.log.warn({ cause: String(error.cause) }, 'request refused');
    if (error.retryAfterSeconds) reply.header('retry-after', error.retryAfterSeconds);
  }
  if (problem.code === 'unauthorized') reply.header('www-authenticate', 'Bearer');
  if (problem.code === 'upload-timeout') reply.header('connection', 'close');
  discardRestOfBody(request, reply);
  reply.removeHeader('content-disposition');
  reply.status(problem.status).type('application/problem+json').send(problem);
}
