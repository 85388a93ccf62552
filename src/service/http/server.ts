import { type FastifyBaseLogger, type FastifyInstance, type FastifyRequest, fastify, LogController } from 'fastify';
import { quote } from '../../basics/quote.js';
import { HgrdError } from '../../contract/problems.js';
import { sendProblem } from './errors.js';
import { answerBrokenRequest, headerProblem } from './protocol-errors.js';
import type { ApiSettings, HealthServices } from './services.js';

const PROBES = ['/healthz', '/readyz', '/metrics'];
const HEADERS_TIMEOUT_MS = 30_000;

/** Never the query, which may hold a token. */
function pathWithoutQuery(request: FastifyRequest): string {
  return request.url.split('?')[0];
}

/** A server with no routes: logging, errors, and bodies left unread for `intake/`. */
export function createServer(
  { context }: HealthServices,
  trustProxy: ApiSettings['trustProxy'] = false,
): FastifyInstance {
  const app = fastify({
    loggerInstance: context.log as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true }),
    trustProxy,
    return503OnClosing: false,
    frameworkErrors: sendProblem,
    routerOptions: { ignoreTrailingSlash: true },
    clientErrorHandler: answerBrokenRequest,
    http: { connectionsCheckingInterval: 5000, requireHostHeader: false },
  });
  app.server.on('checkExpectation', (request, response) => app.server.emit('request', request, response));
  app.server.headersTimeout = HEADERS_TIMEOUT_MS;
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _body, done) => done(null));
  app.setErrorHandler(sendProblem);
  app.setNotFoundHandler((request) => {
    throw new HgrdError(
      'not-found',
      `There is no ${request.method} ${quote(pathWithoutQuery(request))}. See /docs for the routes.`,
    );
  });
  app.addHook('onRequest', (request, reply, done) => {
    // A body is told by its content, so a type that cannot be parsed is as good as none.
    if (!/^[\w.+-]+\/[\w.+-]+\s*(;|$)/.test(request.headers['content-type'] ?? ''))
      delete request.raw.headers['content-type'];
    reply.headers({
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
      'referrer-policy': 'no-referrer',
    });
    done(headerProblem(request));
  });
  app.addHook('onResponse', (request, reply, done) => {
    const route = request.routeOptions.url ?? 'unknown';
    const status = reply.statusCode;
    context.metrics.responses.inc({ route, status });
    const line = { method: request.method, path: pathWithoutQuery(request), status, ms: Math.round(reply.elapsedTime) };
    request.log[PROBES.includes(route) ? 'debug' : 'info'](line, 'request');
    done();
  });
  return app;
}
