import { createRequire } from 'node:module';
import type { Logger } from 'pino';
import { DELAYS, type Delays } from './delays.js';
import type { ApiSettings } from './http/services.js';
import type { Backend } from './jobs/backend.js';
import type { JobContext } from './jobs/context.js';
import { createMetrics } from './jobs/metrics.js';
import { parseAllowList } from './outbound/address-guard.js';
import { OutboundClient } from './outbound/client.js';
import { parseProxy } from './outbound/proxy.js';
import type { Settings } from './settings.js';
import { sentinelUrls, splitList } from './settings.js';
import type { WorkerSettings } from './worker/worker.js';

function milliseconds(seconds: number): number {
  return Math.round(seconds * 1000);
}

/** Only the back end in use is loaded: BullMQ costs start-up time and memory. */
export async function openBackend(
  { REDIS_URL, REDIS_SENTINELS, DATA_DIR }: Settings,
  log: Logger,
  delays: Delays = DELAYS,
): Promise<Backend> {
  if (REDIS_URL) {
    const address = { url: REDIS_URL, sentinels: sentinelUrls(REDIS_SENTINELS) };
    return (await import('./jobs/redis/redis-backend.js')).openRedisBackend(address, log, delays.lockMs);
  }
  return (await import('./jobs/embedded/embedded-backend.js')).openEmbeddedBackend(DATA_DIR, log);
}

export function jobContext(backend: Backend, settings: Settings, log: Logger): JobContext {
  const limits = {
    maxWaitingJobs: settings.MAX_WAITING_JOBS,
    maxWaitingBytes: settings.MAX_WAITING_BYTES,
    maxResultBytes: settings.MAX_RESULT_BYTES,
    isShared: new Set(splitList(settings.API_KEYS)).size > 1,
    resultTtlMs: milliseconds(settings.RESULT_TTL_SECONDS),
  };
  return { ...backend, limits, log, metrics: createMetrics(backend) };
}

export function outboundClient({ OUTBOUND_ALLOW, HTTPS_PROXY, NO_PROXY }: Settings, log: Logger): OutboundClient {
  const proxy = HTTPS_PROXY === undefined ? undefined : parseProxy(HTTPS_PROXY, splitList(NO_PROXY));
  if (proxy) log.info({ proxy: proxy.url.host }, 'https requests go through HTTPS_PROXY, and http requests go direct');
  else if (HTTPS_PROXY) log.warn('HTTPS_PROXY is ignored, because it is not an http:// or https:// URL');
  return new OutboundClient(parseAllowList(splitList(OUTBOUND_ALLOW)), proxy);
}

function trustedProxies(text: string): ApiSettings['trustProxy'] {
  if (/^\d+$/.test(text)) return (_address, hop) => hop < Number(text);
  return /^(true|on|false|off)$/i.test(text) ? /^(true|on)$/i.test(text) : splitList(text);
}

export function apiSettings(settings: Settings): ApiSettings {
  return {
    publicUrl: settings.PUBLIC_URL && new URL(settings.PUBLIC_URL).href.replace(/\/+$/, ''),
    apiKeys: splitList(settings.API_KEYS),
    corsOrigins: splitList(settings.CORS_ORIGINS).map((origin) => (origin === '*' ? origin : new URL(origin).origin)),
    trustProxy: trustedProxies(settings.TRUST_PROXY),
    rateLimitPerMinute: settings.RATE_LIMIT_PER_MINUTE,
    maxUploadBytes: settings.MAX_UPLOAD_BYTES,
    maxBytesInFlight: settings.MAX_BYTES_IN_FLIGHT,
    maxPixels: settings.MAX_PIXELS,
    maxBatchPictures: settings.MAX_BATCH_PICTURES,
    maxBatchBytes: settings.MAX_BATCH_BYTES,
    jobTimeoutMs: milliseconds(settings.JOB_TIMEOUT_SECONDS),
    uploadTimeoutMs: milliseconds(settings.UPLOAD_TIMEOUT_SECONDS),
    fetchTimeoutMs: milliseconds(settings.FETCH_TIMEOUT_SECONDS),
  };
}

export function workerSettings(settings: Settings): WorkerSettings {
  return {
    concurrency: settings.CONCURRENCY,
    jobTimeoutMs: milliseconds(settings.JOB_TIMEOUT_SECONDS),
    maxPixels: settings.MAX_PIXELS,
    signing: { secrets: splitList(settings.WEBHOOK_SECRET), scope: settings.WEBHOOK_SIGNING },
    version: createRequire(import.meta.url)('hgrd/package.json').version,
  };
}
