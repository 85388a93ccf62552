import { setMaxListeners } from 'node:events';
import { ConversionPool } from '../../runner/pool.js';
import type { Delays } from '../delays.js';
import type { Handler } from '../jobs/backend.js';
import type { JobContext } from '../jobs/context.js';
import type { Signing } from '../jobs/webhook-secret.js';
import type { OutboundClient } from '../outbound/client.js';
import { ConversionHandler } from './conversions.js';
import { deliveryHandler } from './deliveries.js';
import type { DrawAnimation } from './discord-messages.js';

/** Deliveries mostly wait on the network, so many can be under way at little cost. */
const DELIVERY_CONCURRENCY = 64;

export interface WorkerSettings {
  readonly concurrency: number;
  readonly jobTimeoutMs: number;
  readonly maxPixels: number;
  readonly signing: Signing;
  readonly version: string;
}

export interface RunningWorker {
  /** Lets running work end. What still runs when `deadline` aborts goes back to its queue. */
  stop(deadline: AbortSignal): Promise<void>;
}

export function startWorker(
  context: JobContext,
  client: OutboundClient,
  settings: WorkerSettings,
  delays: Delays,
): RunningWorker {
  const pool = new ConversionPool({ size: settings.concurrency, timeoutMs: settings.jobTimeoutMs, keepWarm: true });
  const conversions = new ConversionHandler(context, pool, settings.maxPixels, delays);
  const abandoning = new AbortController();
  setMaxListeners(0, abandoning.signal);
  const draw: DrawAnimation = (order) =>
    pool.run('drawAnimation', order, { signal: abandoning.signal }).catch((err: unknown) => {
      if (abandoning.signal.aborted) throw err;
      context.log.warn({ err }, 'an animation could not be drawn for Discord');
      return undefined;
    });
  const logged =
    (handler: Handler): Handler =>
    (key) =>
      handler(key).catch((err: unknown) => {
        context.log.warn({ key, err }, 'work will be tried again');
        throw err;
      });
  const converting = context.conversions.consume(settings.concurrency, logged(conversions.handle));
  const animating = context.animations.consume(pool.animationSlots, logged(conversions.handle));
  const delivering = context.deliveries.consume(
    DELIVERY_CONCURRENCY,
    logged(deliveryHandler(context, { client, version: settings.version, draw }, settings.signing, delays)),
  );
  return {
    async stop(deadline: AbortSignal): Promise<void> {
      const abandon = (): void => {
        conversions.abandon();
        abandoning.abort();
        void client.close();
      };
      if (deadline.aborted) abandon();
      else deadline.addEventListener('abort', abandon);
      await Promise.all([converting.stop(), animating.stop()]);
      await delivering.stop();
      deadline.removeEventListener('abort', abandon);
      await pool.close();
    },
  };
}
