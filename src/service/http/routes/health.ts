import type { FastifyInstance } from 'fastify';
import { shuttingDown } from '../../../contract/problems.js';
import { checkReady } from '../../jobs/admission.js';
import { proveWritable } from '../../jobs/backend.js';
import type { HealthServices } from '../services.js';

export function healthRoutes(app: FastifyInstance, { context, shutdown }: HealthServices): void {
  app.get('/healthz', async () => ({ status: 'ok' }));

  app.get('/readyz', async () => {
    if (shutdown.draining.aborted) throw shuttingDown();
    await checkReady(context.store);
    await proveWritable(context.store);
    return { status: 'ok' };
  });

  const { registry } = context.metrics;
  app.get('/metrics', async (_request, reply) => reply.type(registry.contentType).send(await registry.metrics()));
}
