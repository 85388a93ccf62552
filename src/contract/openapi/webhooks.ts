import type { Job } from '../documents.js';
import { batchOf, ENDED_JOBS } from './examples.js';
import { headerParameter, type Json, ref } from './parts.js';

const SIGNATURE_HEADERS = [
  headerParameter(
    'webhook-id',
    'The same on every try: use it to drop repeats.',
    'msg_3f2a9c1e5b7d4086a1c3e5f70912b4d6',
  ),
  headerParameter('webhook-timestamp', 'Unix seconds at which this try was sent.', '1767268800'),
  headerParameter('webhook-signature', 'As Standard Webhooks defines it, once for each secret.', 'v1,c2lnbmF0dXJl'),
];

function webhook(noun: 'Job' | 'Batch', job: Job): [string, Json] {
  const type = `${noun.toLowerCase()}.${job.status}`;
  const schema = {
    type: 'object',
    required: ['type', 'timestamp', 'data'],
    properties: { type: { const: type }, timestamp: { type: 'string', format: 'date-time' }, data: ref(noun) },
  };
  const example = { type, timestamp: job.finishedAt, data: noun === 'Job' ? job : batchOf(job) };
  const post = {
    operationId: type,
    tags: [noun],
    summary: `Sent to webhookUrl: ${type}`,
    ...(noun === 'Batch' && { description: '`data.jobs` holds only the first ten jobs. `data.url` has them all.' }),
    security: [],
    parameters: SIGNATURE_HEADERS,
    requestBody: { required: true, content: { 'application/json': { schema, example } } },
    responses: {
      '2XX': { description: 'Delivered.' },
      410: { description: 'hgrd stops trying.' },
      default: { description: 'hgrd tries again later, and no sooner than `Retry-After`.' },
    },
  };
  return [type, { post }];
}

export function webhooks(): Json {
  const jobs: Job[] = Object.values(ENDED_JOBS);
  return Object.fromEntries((['Job', 'Batch'] as const).flatMap((noun) => jobs.map((job) => webhook(noun, job))));
}
