import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { HgrdError, shuttingDown } from '../../contract/problems.js';
import { orUnavailable } from '../jobs/backend.js';
import type { Services } from './services.js';

type Hook = (request: FastifyRequest, reply: FastifyReply) => Promise<void>;

/** What a submission must pass before its body is read. Nothing else counts against the rate limit. */
export async function submissionGate(app: FastifyInstance, services: Services): Promise<Hook> {
  const { access } = services;
  const { rateLimitPerMinute: max, apiKeys } = services.settings;
  await app.register(rateLimit, {
    global: false,
    max,
    timeWindow: 60_000,
    redis: services.context.sharedCounters,
    nameSpace: 'hgrd:rate:',
    // A client is its key; with no keys, the plugin's own idea of its address.
    ...(apiKeys.length > 0 && { keyGenerator: (request: FastifyRequest) => String(access.ownerOf(request)) }),
  });
  const count = app.createRateLimit();
  return async (request, reply) => {
    access.ownerOf(request);
    if (services.shutdown.draining.aborted) throw shuttingDown();
    if (max === 0) return;
    const limit = await orUnavailable(count(request));
    if (limit.isAllowed) return;
    reply.headers({ 'x-ratelimit-limit': max, 'x-ratelimit-remaining': limit.remaining });
    if (!limit.isExceeded) return;
    const retryAfterSeconds = Math.max(1, limit.ttlInSeconds);
    const detail = `The limit is ${max} submissions a minute. Try again in ${retryAfterSeconds} s, or send a batch.`;
    throw new HgrdError('rate-limited', detail, { retryAfterSeconds });
  };
}
