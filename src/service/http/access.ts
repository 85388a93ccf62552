import { createHash, timingSafeEqual } from 'node:crypto';
import { normalizeIP } from '@fastify/rate-limit';
import type { FastifyRequest } from 'fastify';
import { HgrdError } from '../../contract/problems.js';
import type { AnyRecord } from '../jobs/records.js';

export interface LinkToken {
  /** Which of a record's tokens it must match. */
  readonly opens: 'token' | 'eventsToken';
  readonly sent?: string;
}

/** Digests are all of one length, so comparing them reveals nothing of a secret's. */
function digest(secret: string): Buffer {
  return createHash('sha256').update(secret).digest();
}

/** Who may submit, and whose work a request may see. With no keys, anyone who knows an id may. */
export class Access {
  readonly #keys: Buffer[];

  constructor(apiKeys: readonly string[]) {
    this.#keys = apiKeys.map(digest);
  }

  /** What stands for the request's key in records. Throws unless the key is good or none is needed. */
  ownerOf(request: FastifyRequest): string | undefined {
    if (this.#keys.length === 0) return undefined;
    const sent = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (!sent) throw new HgrdError('unauthorized', 'Send an API key, in the header "Authorization: Bearer KEY".');
    const sentDigest = digest(sent);
    const matches = this.#keys.filter((key) => timingSafeEqual(key, sentDigest));
    if (matches.length === 0) throw new HgrdError('unauthorized', 'That API key is not valid here. Check it.');
    return sentDigest.toString('hex');
  }

  /** Whom a request's cost is counted against: its key, or its address if it has no good one, as with a shared link. */
  callerOf(request: FastifyRequest): string {
    try {
      return this.ownerOf(request) ?? normalizeIP(request.ip);
    } catch {
      return normalizeIP(request.ip);
    }
  }

  /** A test of records for this request. The token from a link stands in for the key. */
  viewer(request: FastifyRequest, link?: LinkToken): (record: AnyRecord) => boolean {
    if (this.#keys.length === 0) return () => true;
    if (link?.sent) {
      const sent = digest(link.sent);
      return ({ [link.opens]: token }) => token !== undefined && timingSafeEqual(digest(token), sent);
    }
    const owner = this.ownerOf(request);
    return (record) => record.owner === undefined || record.owner === owner;
  }
}
