import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Backend } from './backend.js';

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60, 600];

export interface Metrics {
  readonly registry: Registry;
  readonly jobs: Counter<'status'>;
  readonly deliveries: Counter<'outcome'>;
  readonly responses: Counter<'route' | 'status'>;
  readonly waitSeconds: Histogram;
  readonly workSeconds: Histogram;
}

export function createMetrics(backend: Backend): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 });
  new Gauge({
    name: 'hgrd_queue_depth',
    help: 'Entries that wait in each queue, across all processes.',
    labelNames: ['queue'],
    registers,
    async collect(): Promise<void> {
      // The other metrics matter most while the store is down, so they must not fail or hang with it.
      const isUp = await backend.store.usage().then(Boolean, () => false);
      for (const queue of ['conversions', 'animations', 'deliveries'] as const) {
        this.set({ queue }, isUp ? await backend[queue].depth().catch(() => Number.NaN) : Number.NaN);
      }
    },
  });
  const counter = <Label extends string>(name: string, help: string, ...labelNames: Label[]): Counter<Label> =>
    new Counter({ name, help, labelNames, registers });
  const histogram = (name: string, help: string): Histogram =>
    new Histogram({ name, help, buckets: SECONDS, registers });
  const jobs = counter('hgrd_jobs_total', 'Jobs that this process ended, by outcome.', 'status');
  for (const status of ['succeeded', 'failed', 'cancelled']) jobs.inc({ status }, 0);
  return {
    registry,
    jobs,
    deliveries: counter('hgrd_webhook_attempts_total', 'Tries at delivering a webhook, by outcome.', 'outcome'),
    responses: counter('hgrd_http_responses_total', 'HTTP responses, by route and status.', 'route', 'status'),
    waitSeconds: histogram('hgrd_job_wait_seconds', 'Time from submission until a worker starts the job.'),
    workSeconds: histogram('hgrd_job_work_seconds', 'Time that a worker spends converting.'),
  };
}
