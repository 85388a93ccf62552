import { isIP } from 'node:net';
import type { Dispatcher } from 'undici';
import { quote } from '../../basics/quote.js';
import { HgrdError } from '../../contract/problems.js';
import { type AllowList, addressRefused, bareHost, guardedLookup, mayReach } from './address-guard.js';
import { basicCredentials } from './credentials.js';
import type { HttpsProxy } from './proxy.js';

const EARLY_LOOKUP_MS = 500;

interface OutboundRequest {
  readonly method: 'GET' | 'POST' | 'PATCH';
  readonly headers?: Record<string, string>;
  readonly body?: string | Uint8Array;
  readonly signal: AbortSignal;
}

/** The only way out of hgrd: http and https, to public or allowed addresses. It follows no redirect. */
export class OutboundClient {
  readonly #allowed: AllowList;
  readonly #proxy?: HttpsProxy;
  #agent?: Promise<Dispatcher>;
  #isClosed = false;

  constructor(allowed: AllowList, proxy?: HttpsProxy) {
    this.#allowed = allowed;
    this.#proxy = proxy;
  }

  /** A socket looks no literal address up, so those are checked here. */
  #refuseUrl(url: URL): void {
    if (url.protocol !== 'http:' && url.protocol !== 'https:') {
      throw new HgrdError('address-not-allowed', `Only http and https can be reached, not ${quote(url.protocol)}.`);
    }
    const host = bareHost(url.hostname);
    if (isIP(host) && !mayReach(host, host, this.#allowed)) throw addressRefused(host);
  }

  async send(url: URL, { headers, ...rest }: OutboundRequest): Promise<Dispatcher.ResponseData> {
    this.#refuseUrl(url);
    // Loaded on first need: many services never make a request.
    this.#agent ??= import('./agent.js').then(({ guardedAgent }) => guardedAgent(this.#allowed, this.#proxy));
    const agent = await this.#agent;
    if (this.#isClosed) await agent.destroy();
    const authorization = basicCredentials(url);
    return agent.request({
      ...rest,
      origin: url.origin,
      path: url.pathname + url.search,
      headers: { 'user-agent': 'hgrd', ...(authorization && { authorization }), ...headers },
    });
  }

  /** Throws now if a later request is sure to be refused. A name that is slow to resolve is left until then. */
  async refuseEarly(url: URL): Promise<void> {
    this.#refuseUrl(url);
    const error = await new Promise((resolve) => {
      setTimeout(resolve, EARLY_LOOKUP_MS).unref();
      guardedLookup(this.#allowed)(bareHost(url.hostname), {}, resolve);
    });
    if (error instanceof HgrdError) throw error;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await (await this.#agent)?.destroy();
  }
}
