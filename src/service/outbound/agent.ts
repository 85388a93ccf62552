import type { LookupAddress } from 'node:dns';
import { isIPv6, type Socket } from 'node:net';
import { promisify } from 'node:util';
import { Agent, buildConnector, Client } from 'undici';
import { type AllowList, bareHost, guardedLookup } from './address-guard.js';
import { basicCredentials } from './credentials.js';
import { ProxyError } from './failures.js';
import { goesThrough, type HttpsProxy } from './proxy.js';

const CONNECT_TIMEOUT_MS = 10_000;

/**
 * What the proxy is asked to connect to. Given a name, it would resolve that again, perhaps to somewhere private, so
 * it gets an address that has been checked. A name that is allowed outright needs no check, and no DNS here.
 */
async function checkedDestination(host: string, allowed: AllowList): Promise<string> {
  if (allowed.hosts.has(bareHost(host))) return host;
  const found = (await promisify(guardedLookup(allowed))(bareHost(host), { all: true })) as LookupAddress[];
  // Whether the proxy can reach IPv6 cannot be known from here.
  const { address } = found.find(({ family }) => family === 4) ?? found[0];
  return isIPv6(address) ? `[${address}]` : address;
}

async function tunnel(proxy: URL, path: string): Promise<Socket> {
  const client = new Client(proxy.origin, { connectTimeout: CONNECT_TIMEOUT_MS });
  const credentials = basicCredentials(proxy);
  const headers = { host: path, ...(credentials && { 'proxy-authorization': credentials }) };
  try {
    const signal = AbortSignal.timeout(CONNECT_TIMEOUT_MS);
    const { statusCode, socket } = await client.connect({ path, headers, signal }).catch(({ name, code }) => {
      throw new ProxyError(`hgrd's proxy could not be reached (${typeof code === 'string' ? code : name}).`);
    });
    if (statusCode === 200) return socket as Socket;
    socket.on('error', () => {}).destroy();
    throw new ProxyError(`hgrd's proxy answered ${statusCode}.`);
  } finally {
    void client.destroy();
  }
}

/** Its every socket, direct or through the proxy, leads to an address that the guard has passed. */
export function guardedAgent(allowed: AllowList, proxy?: HttpsProxy): Agent {
  const direct = buildConnector({ lookup: guardedLookup(allowed), timeout: CONNECT_TIMEOUT_MS });
  const connect: buildConnector.connector = (target, done) => {
    const port = Number(target.port || 443);
    if (!proxy || target.protocol !== 'https:' || !goesThrough(proxy, target.hostname, port)) {
      return direct(target, done);
    }
    checkedDestination(target.hostname, allowed)
      .then((destination) => tunnel(proxy.url, `${destination}:${port}`))
      .then((httpSocket) => direct({ ...target, httpSocket }, done))
      .catch((error: Error) => done(error, null));
  };
  return new Agent({ connect });
}
