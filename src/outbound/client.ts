import { type LookupAddress, lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { unescape as percentDecode } from 'node:querystring';
import { Agent, type Dispatcher, request } from 'undici';
import { HgrdError } from '../contract/problems.js';
import { quote } from '../contract/quote.js';
import { type AllowList, bareHost, mayReach } from './address-guard.js';

const CONNECT_TIMEOUT_MS = 10_000;
const EARLY_LOOKUP_MS = 500;

interface OutboundRequest {
  readonly method: 'GET' | 'POST' | 'PATCH';
  readonly headers?: Record<string, string>;
  readonly body?: Dispatcher.RequestOptions['body'];
  readonly signal: AbortSignal;
}

function refusal(host: string): HgrdError {
  const remedy = 'Use a public address, or have it listed in OUTBOUND_ALLOW.';
  return new HgrdError('address-not-allowed', `${quote(host)} is not a public address. ${remedy}`);
}

function basicAuthorization({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  return { authorization: `Basic ${Buffer.from(percentDecode(`${username}:${password}`)).toString('base64')}` };
}

/** Why a request failed, in words that never hold its URL, which may be a credential. */
export function describeFailure(error: unknown): string {
  if (error instanceof HgrdError) return error.message;
  const { name, code } = error as NodeJS.ErrnoException;
  if (name === 'TimeoutError' || code === 'UND_ERR_CONNECT_TIMEOUT') return 'The server did not answer in time.';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'The host name could not be resolved.';
  return `The connection failed (${code ?? name}).`;
}

/** The only way out of hgrd: http and https, to public or allowed addresses. It follows no redirect. */
export class OutboundClient {
  readonly #allowed: AllowList;
  readonly #agent: Agent;

  constructor(allowed: AllowList) {
    this.#allowed = allowed;
    this.#agent = new Agent({ connect: { lookup: this.#lookup, timeout: CONNECT_TIMEOUT_MS } });
  }

  /** The socket connects to what this returns, so a name cannot resolve one way for the check and another for use. */
  readonly #lookup: LookupFunction = (host, options, done) => {
    lookup(host, { ...options, all: true }, (error, found: LookupAddress[] = []) => {
      const reachable = found.filter(({ address }) => mayReach(host, address, this.#allowed));
      if (error || reachable.length === 0) done(error ?? refusal(host), '');
      else if (options.all) done(null, reachable);
      else done(null, reachable[0].address, reachable[0].family);
    });
  };

  /** A socket looks no literal address up, so those are checked here. */
  #refuseUrl(url: URL): void {
    if (url.protocol !== 'http:' && url.protocol !== 'https:') {
      throw new HgrdError('address-not-allowed', `Only http and https can be reached, not ${quote(url.protocol)}.`);
    }
    const host = bareHost(url.hostname);
    if (isIP(host) && !mayReach(host, host, this.#allowed)) throw refusal(host);
  }

  async send(url: URL, { headers, ...rest }: OutboundRequest): Promise<Dispatcher.ResponseData> {
    this.#refuseUrl(url);
    const allHeaders = { 'user-agent': 'hgrd', ...basicAuthorization(url), ...headers };
    return request(url, { ...rest, headers: allHeaders, dispatcher: this.#agent });
  }

  /** Throws now if a later request is sure to be refused. A name that is slow to resolve is left until then. */
  async refuseEarly(url: URL): Promise<void> {
    this.#refuseUrl(url);
    const error = await new Promise((resolve) => {
      setTimeout(resolve, EARLY_LOOKUP_MS).unref();
      this.#lookup(bareHost(url.hostname), {}, resolve);
    });
    if (error instanceof HgrdError) throw error;
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }
}
