import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { afterAll, beforeAll, describe, vi } from 'vitest';
import { clientFor } from './http.js';
import { redisServer, startRedis } from './redis.js';
import { childrenOf, type Environment, startService } from './service.js';

export type BackendName = 'embedded' | 'redis';
export type Deployment = Awaited<ReturnType<typeof deploy>>;

/** Defines a suite once for each back end. */
export function onBothBackends(title: string, suite: (backend: BackendName) => void) {
  describe(`${title} (embedded)`, () => suite('embedded'));
  describe.skipIf(!redisServer)(`${title} (Redis)`, () => suite('redis'));
}

/** One `hgrd serve`, or an `hgrd api` and an `hgrd worker` on a Redis of their own. `['serve']` on Redis costs half. */
export async function deploy(backend: BackendName, settings: Environment = {}, redisRoles = ['api', 'worker']) {
  const redis = backend === 'redis' ? await startRedis() : undefined;
  const shared = { RATE_LIMIT_PER_MINUTE: '0', ...settings, ...(redis && { REDIS_URL: redis.url }) };
  const processes = await Promise.all((redis ? redisRoles : ['serve']).map((role) => startService(shared, role)));
  const [api, worker = api] = processes;
  return {
    ...clientFor(api.url),
    api,
    worker,
    processes,
    redis,
    log: () => processes.map((each) => each.log()).join('\n'),
    /** Whatever the store holds of users' work. The queues' own counters and the signing secret are not that. */
    async leftovers() {
      if (redis) {
        const keys = (await redis.call('KEYS', '*')) as string[];
        return keys.filter((key) => !/^hgrd:(secret:|queue:\w+:(id|meta|pc|marker|stalled-check)$)/.test(key));
      }
      const folder = api.environment.DATA_DIR;
      const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
      return files
        .map((file) => relative(folder, join(file.parentPath, file.name)))
        .filter((path) => !path.startsWith('secret'));
    },
    async stop() {
      await Promise.all(processes.map((each) => each.stop('SIGKILL')));
      await redis?.kill();
    },
  };
}

/** A deployment that lasts for the enclosing suite. Its members exist once the suite has begun. */
export function useDeployment(backend: BackendName, settings: Environment = {}, redisRoles?: string[]) {
  const deployment = {} as Deployment;
  beforeAll(async () => void Object.assign(deployment, await deploy(backend, settings, redisRoles)));
  afterAll(() => deployment.stop());
  return deployment;
}

/** Hangs a worker's conversion processes, as a stuck decoder would. Returns a function that lets them go on. */
export function freezeConversions({ pid }: { pid: number }, role: 'api' | 'worker' = 'worker') {
  const signalAll = (children: number[], signal: NodeJS.Signals) => {
    for (const child of children) if (isAlive(child)) process.kill(child, signal);
  };
  const children = childrenOf(pid, role);
  if (children.length === 0) throw new Error(`The ${role} has no conversion process to freeze.`);
  signalAll(children, 'SIGSTOP');
  return () => signalAll(children, 'SIGCONT');
}

export function isAlive(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export function eventually<Result>(check: () => Result | Promise<Result>, timeout = 60_000) {
  return vi.waitFor(check, { timeout, interval: 50 });
}

/** Options under which a photo takes long enough to report progress, or to be interrupted. */
export const SLOW_QUERY = 'algorithm=viterbi-byte&beamWidth=256';

export const PHOTO = readFileSync(new URL('../../samples/astronaut.jpg', import.meta.url));
