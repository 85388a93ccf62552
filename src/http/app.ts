import cors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';
import { Access } from './access.js';
import { submissionGate } from './gate.js';
import { batchRoute } from './routes/batches.js';
import { convertRoute } from './routes/convert.js';
import { healthRoutes } from './routes/health.js';
import { pageRoutes } from './routes/pages.js';
import { renderRoute } from './routes/render.js';
import { workRoutes } from './routes/work.js';
import { createServer } from './server.js';
import type { Services } from './services.js';

export async function buildApi(services: Services): Promise<FastifyInstance> {
  const { corsOrigins, trustProxy, apiKeys } = services.settings;
  const app = createServer(services, trustProxy);
  if (corsOrigins.length > 0) {
    await app.register(cors, {
      origin: corsOrigins.includes('*') ? '*' : [...corsOrigins],
      methods: ['GET', 'HEAD', 'POST', 'DELETE'],
      exposedHeaders: ['Location', 'Retry-After', 'Content-Disposition', 'X-RateLimit-Limit', 'X-RateLimit-Remaining'],
      maxAge: 3600,
    });
  }
  const access = new Access(apiKeys);
  const onRequest = await submissionGate(app, services, access);
  app.post('/convert', { onRequest }, convertRoute(services, access));
  app.post('/batches', { onRequest }, batchRoute(services, access));
  app.post('/render', { onRequest }, renderRoute(services));
  workRoutes(app, services, access);
  healthRoutes(app, services);
  await pageRoutes(app);
  return app;
}
