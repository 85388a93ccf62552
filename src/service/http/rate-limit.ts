import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { HgrdError } from '../../contract/problems.js';
import { orUnavailable } from '../jobs/backend.js';
import type { Access } from './access.js';
import type { ApiParts } from './services.js';

/** Counts a request against its caller's limit, and throws if that is spent. */
export type RequestCounter = (request: FastifyRequest, reply: FastifyReply) => Promise<void>;

export async function requestCounter(app: FastifyInstance, parts: ApiParts, access: Access): Promise<RequestCounter> {
  const max = parts.settings.rateLimitPerMinute;
  await app.register(rateLimit, {
    global: false,
    max,
    timeWindow: 60_000,
    redis: parts.context.sharedCounters,
    nameSpace: 'hgrd:rate:',
    keyGenerator: (request) => access.callerOf(request),
  });
  const count = app.createRateLimit();
  return async (request, reply) => {
    if (max === 0) return;
    const limit = await orUnavailable(count(request));
    if (limit.isAllowed) return;
    reply.headers({ 'x-ratelimit-limit': max, 'x-ratelimit-remaining': limit.remaining });
    if (!limit.isExceeded) return;
    const retryAfterSeconds = Math.max(1, limit.ttlInSeconds);
    const detail =
      request.method === 'POST'
        ? `The limit is ${max} submissions a minute. Try again in ${retryAfterSeconds} s, or send a batch.`
        : `A file that must be encoded counts as a submission, and the limit is ${max} a minute. Try again in ${retryAfterSeconds} s.`;
    throw new HgrdError('rate-limited', detail, { retryAfterSeconds });
  };
}
