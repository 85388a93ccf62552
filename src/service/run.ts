import { setMaxListeners } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { type Logger, pino } from 'pino';
import { ConversionPool } from '../runner/pool.js';
import { DELAYS, type Delays } from './delays.js';
import { buildHealthServer, type HttpServer, listen } from './http/listen.js';
import type { HealthServices } from './http/services.js';
import { Submitter } from './jobs/submitter.js';
import type { OutboundClient } from './outbound/client.js';
import type { Settings } from './settings.js';
import { splitList } from './settings.js';
import { apiSettings, jobContext, openBackend, outboundClient, workerSettings } from './wiring.js';
import { startWorker } from './worker/worker.js';

export type Role = 'serve' | 'api' | 'worker';

const DEFAULT_WORKER_PORT = 9464;
/** Past the shutdown timeout, what is left only waits on something that is down. */
const LAST_CHANCE_MS = 3000;
/** V8 counts uploads against a small heap, and would otherwise collect all of it after every few dozen. */
const HEAP_GROWTH = '--heap-growing-percent=300';

async function startApi(health: HealthServices, client: OutboundClient, settings: Settings): Promise<HttpServer> {
  const { buildApi } = await import('./http/app.js');
  const pool = new ConversionPool({ size: 1, timeoutMs: workerSettings(settings).jobTimeoutMs, label: 'api' });
  const submitter = new Submitter(health.context);
  const app = await buildApi({ ...health, client, pool, submitter, settings: apiSettings(settings) });
  app.addHook('onClose', () => pool.close());
  if (!settings.API_KEYS && !/^(127\.|::1$|localhost$)/.test(settings.HOST)) {
    health.context.log.warn('API_KEYS is not set, so anyone who can reach this address can use the service');
  }
  if (splitList(settings.API_KEYS).length > 1 && settings.WEBHOOK_SIGNING === 'shared') {
    health.context.log.warn(
      "One secret signs every key's webhooks. If the keys have different owners, set WEBHOOK_SIGNING",
    );
  }
  return listen(app, settings.HOST, [settings.PORT]);
}

/** Several workers often share a host, so the default port is only a first choice. */
function startHealthServer(health: HealthServices, { HOST, WORKER_PORT }: Settings): Promise<HttpServer> {
  return listen(buildHealthServer(health), HOST, WORKER_PORT === undefined ? [DEFAULT_WORKER_PORT, 0] : [WORKER_PORT]);
}

function stopSignal(): Promise<string> {
  return new Promise((resolve) => {
    // Repeats are ignored: npm passes on a Ctrl-C that the terminal has already sent here.
    for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, resolve);
  });
}

function createLog({ LOG_LEVEL }: Settings): Logger {
  const destination = pino.destination({ sync: true });
  // A full disk or a closed pipe under the log must not stop the service.
  destination.on('error', () => {});
  return pino({ level: LOG_LEVEL, timestamp: pino.stdTimeFunctions.isoTime }, destination);
}

/** Runs until SIGTERM or SIGINT, and then drains. */
export async function runService(role: Role, settings: Settings, delays: Delays = DELAYS): Promise<void> {
  if (role !== 'serve' && !settings.REDIS_URL) {
    throw new Error(`hgrd ${role} needs REDIS_URL. To run everything in one process with no Redis, use hgrd serve.`);
  }
  setFlagsFromString(HEAP_GROWTH);
  const log = createLog(settings);
  const stopped = stopSignal();
  const [draining, releasing] = [new AbortController(), new AbortController()];
  setMaxListeners(0, releasing.signal);
  const context = jobContext(await openBackend(settings, log, delays), settings, log);
  const health = { context, shutdown: { draining: draining.signal, releasing: releasing.signal } };
  const client = outboundClient(settings, log);
  const server = await (role === 'worker' ? startHealthServer(health, settings) : startApi(health, client, settings));
  const worker = role === 'api' ? undefined : startWorker(context, client, workerSettings(settings), delays);
  log.info({ role, url: server.url, store: settings.REDIS_URL ? 'redis' : settings.DATA_DIR }, 'ready');

  log.info({ signal: await stopped }, 'draining');
  draining.abort();
  const timeoutMs = Math.round(settings.SHUTDOWN_TIMEOUT_SECONDS * 1000);
  const deadline = AbortSignal.timeout(timeoutMs);
  setTimeout(() => releasing.abort(), timeoutMs / 2).unref();
  setTimeout(() => process.exit(1), timeoutMs + LAST_CHANCE_MS).unref();
  // An API's requests may be waiting on this process's worker; a worker's health server reports its draining.
  if (role !== 'worker') await server.close(deadline);
  await worker?.stop(deadline);
  if (role === 'worker') await server.close(deadline);
  await Promise.all([client.close(), context.close()]);
  log.info('stopped');
}
