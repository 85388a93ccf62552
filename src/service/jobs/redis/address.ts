import { isIP } from 'node:net';
import type { RedisOptions } from 'ioredis';

const SENTINEL_PORT = 26379;
const SENTINEL_TIMEOUT_MS = 1000;

export interface RedisAddress {
  readonly url: string;
  /** URLs. With any, the host in `url` is the name by which they know the master. */
  readonly sentinels?: readonly string[];
}

function hostOf({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

/** Sentinels share one password, so it need only be written in one of their URLs. */
function sentinelOptions(master: URL, sentinels: URL[]): RedisOptions {
  const signedIn = sentinels.find(({ password }) => password);
  return {
    name: decodeURIComponent(master.hostname),
    sentinels: sentinels.map((url) => ({ host: hostOf(url), port: Number(url.port) || SENTINEL_PORT })),
    sentinelUsername: signedIn && decodeURIComponent(signedIn.username),
    sentinelPassword: signedIn && decodeURIComponent(signedIn.password),
    sentinelCommandTimeout: SENTINEL_TIMEOUT_MS,
    ...(sentinels.some(({ protocol }) => protocol === 'rediss:') && { sentinelTLS: {} }),
    ...(master.protocol === 'rediss:' && { enableTLSForSentinelMode: true, tls: {} }),
  };
}

/** What ioredis does not take from the URL by itself. */
export function addressOptions({ url, sentinels = [] }: RedisAddress): RedisOptions {
  const parsed = new URL(url);
  if (sentinels.length > 0)
    return sentinelOptions(
      parsed,
      sentinels.map((each) => new URL(each)),
    );
  const host = hostOf(parsed);
  // Hosts that share one address between customers choose by this name. It may not be an address.
  return parsed.protocol === 'rediss:' ? { tls: isIP(host) ? {} : { servername: host } } : {};
}
