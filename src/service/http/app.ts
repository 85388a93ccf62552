import cors from '@fastify/cors';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { shuttingDown } from '../../contract/problems.js';
import { Access } from './access.js';
import { AnimationFiles } from './animation-files.js';
import { UploadBudget } from './intake/budget.js';
import { MAX_FIELDS } from './intake/form.js';
import { acceptForms } from './intake/multipart.js';
import { requestCounter } from './rate-limit.js';
import { batchRoute, maxUploadsOf } from './routes/batches.js';
import { convertRoute } from './routes/convert.js';
import { decodeRoute } from './routes/decode.js';
import { healthRoutes } from './routes/health.js';
import { pageRoutes } from './routes/pages.js';
import { renderRoute } from './routes/render.js';
import { eraseUploadRoute, uploadRoute } from './routes/uploads.js';
import { workRoutes } from './routes/work.js';
import { createServer } from './server.js';
import type { ApiParts, Services } from './services.js';

/** In a scope of their own, so that no other route pays for the hooks of the form reader. */
async function submissionRoutes(app: FastifyInstance, services: Services): Promise<void> {
  await acceptForms(app, maxUploadsOf(services.settings) + 2 * MAX_FIELDS);
  // What a submission must pass before its body is read.
  const onRequest = async (request: FastifyRequest, reply: FastifyReply): Promise<void> => {
    services.access.ownerOf(request);
    if (services.shutdown.draining.aborted) throw shuttingDown();
    await services.countRequest(request, reply);
  };
  app.post('/convert', { onRequest }, convertRoute(services));
  app.post('/batches', { onRequest }, batchRoute(services));
  app.post('/render', { onRequest }, renderRoute(services));
  app.post('/decode', { onRequest }, decodeRoute(services));
  app.post('/uploads', { onRequest }, uploadRoute(services));
}

export async function buildApi(parts: ApiParts): Promise<FastifyInstance> {
  const { corsOrigins, trustProxy, apiKeys, maxBytesInFlight, uploadTimeoutMs } = parts.settings;
  const app = createServer(parts, trustProxy);
  const access = new Access(apiKeys);
  const services = {
    ...parts,
    access,
    countRequest: await requestCounter(app, parts, access),
    animationFiles: new AnimationFiles(parts.pool, parts.context.log),
    budget: new UploadBudget(maxBytesInFlight, uploadTimeoutMs),
  };
  if (corsOrigins.length > 0) {
    await app.register(cors, {
      origin: corsOrigins.includes('*') ? '*' : [...corsOrigins],
      methods: ['GET', 'HEAD', 'POST', 'DELETE'],
      exposedHeaders: [
        'Location',
        'Retry-After',
        'Content-Disposition',
        'Picture-Info',
        'X-RateLimit-Limit',
        'X-RateLimit-Remaining',
      ],
      maxAge: 3600,
      // Otherwise the plugin refuses a bare OPTIONS request in plain text.
      strictPreflight: false,
    });
  }
  await app.register(async (scope) => submissionRoutes(scope, services));
  app.delete('/uploads/:id', eraseUploadRoute(services));
  workRoutes(app, services);
  healthRoutes(app, services);
  await pageRoutes(app, services.settings);
  return app;
}
