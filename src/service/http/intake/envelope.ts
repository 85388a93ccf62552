import type { FastifyRequest } from 'fastify';
import type { JobRequest } from '../../../contract/options/request.js';
import { HgrdError, invalidOptions } from '../../../contract/problems.js';
import { deriveId } from '../../jobs/records.js';
import type { Envelope } from '../../jobs/store-once.js';
import { baseUrlOf } from '../answers.js';
import type { Services } from '../services.js';

const MAX_IDEMPOTENCY_KEY_LENGTH = 255;

interface Asked {
  readonly fields: Pick<JobRequest, 'name' | 'metadata' | 'webhookUrl' | 'webhookFormat'>;
  readonly defaultName: string;
  /** Everything else that makes this request the one that it is. */
  identity(): unknown;
}

export function trimmedName(name: string): string {
  return name.slice(-255).toWellFormed();
}

/** What a job and a batch both take from a request: who asks, and how they want to be told. */
export async function envelopeOf(
  request: FastifyRequest,
  services: Services,
  { fields, defaultName, identity }: Asked,
): Promise<Envelope> {
  const { name = defaultName, metadata, webhookUrl, webhookFormat } = fields;
  if (webhookFormat && !webhookUrl) {
    throw invalidOptions([{ field: 'webhookFormat', message: 'webhookFormat has no effect without webhookUrl.' }]);
  }
  if (webhookUrl) await services.client.refuseEarly(new URL(webhookUrl));
  const webhook = webhookUrl ? { url: webhookUrl, format: webhookFormat ?? 'standard' } : undefined;
  const key = String(request.headers['idempotency-key'] ?? '');
  if (key.length > MAX_IDEMPOTENCY_KEY_LENGTH) {
    throw new HgrdError(
      'invalid-request',
      `An Idempotency-Key may have at most ${MAX_IDEMPOTENCY_KEY_LENGTH} characters.`,
    );
  }
  const fingerprint = (): string => deriveId(request.routeOptions.url, name, metadata, webhook, identity());
  return {
    owner: services.access.ownerOf(request),
    baseUrl: baseUrlOf(request, services),
    name: trimmedName(name),
    metadata,
    webhook,
    idempotency: key ? { key, fingerprint: fingerprint() } : undefined,
  };
}
