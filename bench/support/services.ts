import { readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { redisServer, startRedis, type TestRedis } from '../../test/support/redis.js';
import { childrenOf, type Environment, HGRD, type Service, startService } from '../../test/support/service.js';

export const BACKENDS = redisServer ? ['embedded', 'redis'] : ['embedded'];

export interface Running {
  readonly api: Service;
  readonly worker: Service;
  readonly redis?: TestRedis;
  stop(): Promise<void>;
}

/** `hgrd serve`, or an API and a worker on a Redis of their own, all on loopback and with every core. */
export async function run(backend: string, program = HGRD, extra: Environment = {}): Promise<Running> {
  const redis = backend === 'redis' ? await startRedis() : undefined;
  const settings = { RATE_LIMIT_PER_MINUTE: '0', CONCURRENCY: '', REDIS_URL: redis?.url ?? '', ...extra };
  const api = await startService(settings, redis ? 'api' : 'serve', program);
  const worker = redis ? await startService(settings, 'worker', program) : api;
  const stop = async (): Promise<void> => {
    await Promise.all([api.stop(), worker.stop()]);
    await redis?.kill();
  };
  return { api, worker, redis, stop };
}

/** It drops an idle connection before the service would, so that a request never meets one as it closes. */
const agent = new Agent({ keepAlive: true, timeout: 30_000 });

/** On node:http, which takes less of the cores under test than fetch does. */
export function post(url: string, body: Uint8Array): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const sending = request(url, { method: 'POST', agent }, async (response) => {
      const bytes = await buffer(response);
      if (response.statusCode === 200) resolve(bytes);
      else reject(new Error(`${response.statusCode}: ${bytes}`));
    });
    sending.on('error', reject).end(body);
  });
}

/** Resident memory in MB, now or at its peak. Linux only. */
export function megabytes(pids: number[], field: 'VmRSS' | 'VmHWM' = 'VmRSS'): number {
  const kibibytes = (pid: number): number =>
    Number(readFileSync(`/proc/${pid}/status`, 'utf8').split(`${field}:`)[1].split('kB')[0]);
  return Math.round(pids.reduce((sum, pid) => sum + kibibytes(pid), 0) * 0.001024);
}

export function withChildren(...services: Service[]): number[] {
  return [...new Set(services.map(({ pid }) => pid))].flatMap((pid) => [pid, ...childrenOf(pid)]);
}

/** The processor time that these processes have used so far. Linux only, where it is counted in hundredths of a second. */
export function processorMs(pids: number[]): number {
  const ticks = (pid: number): number => {
    const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11);
    return Number(user) + Number(system);
  };
  return 10 * pids.reduce((sum, pid) => sum + ticks(pid), 0);
}
