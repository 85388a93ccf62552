import { maxHeaderSize, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import { formatBytes } from '../../basics/quote.js';
import { HgrdError, toProblem } from '../../contract/problems.js';

// What Node would refuse by itself, with an empty body, before any route is chosen.

/** Long enough for a client that is still sending to read the refusal, instead of meeting a reset. */
const LINGER_MS = 2000;

function asHgrdError({ code }: NodeJS.ErrnoException): HgrdError {
  if (code === 'HPE_HEADER_OVERFLOW') {
    const limit = `The URL and headers may total ${formatBytes(maxHeaderSize)}.`;
    return new HgrdError('headers-too-large', `${limit} Send long values, such as a data URL, in the body.`);
  }
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    return new HgrdError('upload-timeout', "The request's headers did not arrive in time. Send it again.");
  }
  return new HgrdError('invalid-request', `The request is not valid HTTP (${code}). Check that its URL is escaped.`);
}

export function answerBrokenRequest(error: Error, socket: Duplex & { _httpMessage?: ServerResponse }): void {
  // The parser reports its error again for each further chunk.
  if (socket.writableEnded) return;
  if (!socket.writable || socket._httpMessage?.headersSent) return void socket.destroy();
  const problem = toProblem(asHgrdError(error));
  const body = JSON.stringify(problem);
  const head = [
    `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}`,
    'Content-Type: application/problem+json; charset=utf-8',
    `Content-Length: ${Buffer.byteLength(body)}`,
    'X-Content-Type-Options: nosniff',
    'Connection: close',
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`);
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}

export function headerProblem({ headers, raw }: FastifyRequest): HgrdError | undefined {
  if (headers.host === undefined && raw.httpVersion === '1.1') {
    return new HgrdError('invalid-request', 'The request has no Host header, which HTTP/1.1 requires.');
  }
  if (headers.expect !== undefined && !/100-continue/i.test(headers.expect)) {
    return new HgrdError('expectation-failed', 'The Expect header may only be 100-continue. Leave it out.');
  }
  return undefined;
}
