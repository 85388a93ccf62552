// Many stills, some animations and their downloads, with workers killed along the way. Every result is checked.
import { randomUUID } from 'node:crypto';
import { Agent, request } from 'node:http';
import { availableParallelism } from 'node:os';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { type ConvertOptions, convert } from '../dist/main/library.js';
import { freePort, startRedis, type TestRedis } from '../test/support/redis.js';
import { type Service, startService } from '../test/support/service.js';
import { milliseconds, type Row, swarm } from './support/measure.js';
import { megabytes, withChildren } from './support/services.js';

const ANIMATION_EVERY = 100;
const PREVIEW_EVERY = 25;
/** The rest are small sprites, which cost the service as much as a screen does and take far less converting. */
const SCREEN_EVERY = 5;
const SPRITE = { mode: 'sprite', width: 28, height: 24, algorithm: 'nearest-neighbor' } as const;
const ANIMATION_FRAMES = 8;
const LONE_PAUSE_MS = 250;
const RETRY_PAUSE_MS = 250;
const GIVE_UP_MS = 300_000;
const MEMORY_SAMPLES = 10;
/**
 * How far through the run a worker is killed. A new process hides any growth of memory, so `hgrd serve` is left alone
 * for most of the run, and on Redis it is always the same one of two workers that dies.
 */
const KILLS: Record<string, number[]> = { embedded: [0.1, 0.25], redis: [0.15, 0.35, 0.55, 0.75] };

export interface Soaked {
  readonly outcome: Row;
  readonly memory: Row[];
  readonly losses: string[];
}

interface Work {
  readonly file: Uint8Array;
  readonly options: ConvertOptions;
  /** What the library makes of it. */
  readonly bin: Uint8Array;
}

async function workOf(file: Uint8Array, options: ConvertOptions): Promise<Work> {
  return { file, options, bin: (await convert(file, options)).bin };
}

/** Screen-sized parts of the photo, each a little further along. As frames, they make a pan. */
function partsOf(photo: Uint8Array): Promise<Buffer[]> {
  const part = (index: number): Promise<Buffer> =>
    sharp(photo)
      .extract({ left: 8 * index, top: 0, width: 280, height: 192 })
      .jpeg()
      .toBuffer();
  return Promise.all(Array.from({ length: ANIMATION_FRAMES }, (_, index) => part(index)));
}

const agent = new Agent({ keepAlive: true, timeout: 30_000 });

/** Repeats a request as a client should: when it is cut off, or is told to come back. */
async function send(url: string, body?: Uint8Array): Promise<Buffer> {
  const method = body ? 'POST' : 'GET';
  const headers = body && { 'idempotency-key': randomUUID() };
  const attempt = (): Promise<[number, Buffer]> =>
    new Promise((resolve, reject) => {
      const sending = request(url, { method, headers, agent }, (response) =>
        buffer(response).then((bytes) => resolve([response.statusCode ?? 0, bytes]), reject),
      );
      sending.on('error', reject).end(body);
    });
  for (const deadline = Date.now() + GIVE_UP_MS; ; await sleep(RETRY_PAUSE_MS)) {
    const [status, bytes] = await attempt().catch((error: Error) => [0, error.message] as const);
    if (status === 200 || status === 202) return bytes as Buffer;
    if (![0, 429, 503].includes(status) || Date.now() > deadline) throw new Error(`${url}: ${status} ${bytes}`);
  }
}

/** A job is accepted once and then only asked after, so one that is lost cannot be made again unnoticed. */
async function runJob(base: string, { file, options, bin }: Work, preview?: 'png' | 'gif'): Promise<void> {
  const query = new URLSearchParams(options as Record<string, string>);
  const { url } = JSON.parse(`${await send(`${base}/convert?${query}`, file)}`);
  if (!(await send(`${url}/files/bin?wait=120`)).equals(bin)) throw new Error(`${url} has the wrong bytes.`);
  if (!preview) return;
  const { format } = await sharp(await send(`${url}/files/${preview}`)).metadata();
  if (format !== preview) throw new Error(`${url} gave ${format} for ${preview}.`);
}

/** The first is the API, and the last is the one to kill. */
async function startProcesses(redis: TestRedis | undefined): Promise<Service[]> {
  const settings = { RATE_LIMIT_PER_MINUTE: '0', PORT: `${await freePort()}`, CONCURRENCY: '' };
  if (!redis) return [await startService(settings)];
  const shared = { ...settings, REDIS_URL: redis.url, CONCURRENCY: `${Math.ceil(availableParallelism() / 2)}` };
  return Promise.all(['api', 'worker', 'worker'].map((role) => startService(shared, role)));
}

/** A conversion process may end between being listed and being measured. */
function memoryOf(service: Service): number {
  const orNone = (pid: number): number => {
    try {
      return megabytes([pid]);
    } catch {
      return 0;
    }
  };
  return withChildren(service).reduce((sum, pid) => sum + orNone(pid), 0);
}

async function measureMemory([api, survivor]: Service[], redis?: TestRedis): Promise<Record<string, number>> {
  if (!redis) return { 'embedded: serve': memoryOf(api) };
  const used = Number(/used_memory:(\d+)/.exec(String(await redis.call('INFO', 'memory')))?.[1]);
  return {
    'redis: API': memoryOf(api),
    'redis: the worker that lives': memoryOf(survivor),
    'redis: Redis, which keeps every result': Math.round(used / 1e6),
  };
}

export async function soak(backend: string, jobs: number, clients: number, photo: Uint8Array): Promise<Soaked> {
  const parts = await partsOf(photo);
  const screens = await Promise.all(parts.map((part) => workOf(part, { quality: 'fast' })));
  const sprites = await Promise.all(parts.map(async (part) => workOf(await sharp(part).resize(56).toBuffer(), SPRITE)));
  const pan = await sharp(parts, { join: { animated: true } })
    .gif()
    .toBuffer();
  const [animation, lone] = [await workOf(pan, { frames: 'all', quality: 'fast' }), await workOf(photo, {})];
  const workFor = (index: number): [Work, ('png' | 'gif')?] => {
    if (index % ANIMATION_EVERY === 0) return [animation, 'gif'];
    const still = (index % SCREEN_EVERY === 0 ? screens : sprites)[index % parts.length];
    return index % PREVIEW_EVERY === 0 ? [still, 'png'] : [still];
  };

  const redis = backend === 'redis' ? await startRedis() : undefined;
  const processes = await startProcesses(redis);
  const base = processes[0].url;
  const replaceWorker = async (): Promise<void> => {
    const last = processes.length - 1;
    await processes[last].stop('SIGKILL');
    processes[last] = await startService(processes[last].environment, redis ? 'worker' : 'serve');
  };

  const losses: string[] = [];
  const noteLoss = ({ message }: Error): void => void losses.push(message);
  const samples: Record<string, number>[] = [];
  let [begun, ended] = [0, 0];
  // One at a time, so that a process is never measured or killed while it is being replaced.
  let chores: Promise<unknown> = Promise.resolve();
  const nextJob = async (): Promise<void> => {
    const index = begun++;
    await runJob(base, ...workFor(index)).catch(noteLoss);
    ended++;
    if (ended >= ((samples.length + 1) * jobs) / MEMORY_SAMPLES) {
      const sample = {};
      samples.push(sample);
      chores = chores.then(async () => Object.assign(sample, await measureMemory(processes, redis)));
    }
    if (KILLS[backend].some((share) => ended === Math.round(share * jobs))) chores = chores.then(replaceWorker);
  };
  const loneMs: number[] = [];
  const timeLoneStills = async (): Promise<void> => {
    for (; ended < jobs; await sleep(LONE_PAUSE_MS))
      loneMs.push(await milliseconds(() => runJob(base, lone).catch(noteLoss)));
  };
  const totalMs = await milliseconds(() => Promise.all([swarm(clients, jobs, nextJob), timeLoneStills()]));
  await chores;
  await Promise.all(processes.map((each) => each.stop()));
  await redis?.kill();

  loneMs.sort((a, b) => a - b);
  const percentile = (share: number): string => `${Math.round(loneMs[Math.ceil(share * loneMs.length) - 1])} ms`;
  const outcome = {
    'back end': backend,
    [`jobs from ${clients} clients`]: jobs,
    animations: Math.ceil(jobs / ANIMATION_EVERY),
    'workers killed': KILLS[backend].length,
    'lost or wrong': losses.length,
    seconds: Math.round(totalMs / 1000),
    'lone stills': loneMs.length,
    median: percentile(0.5),
    '95th percentile': percentile(0.95),
    worst: percentile(1),
  };
  const memory = Object.keys(samples[0]).map((name) => ({
    'MB, with conversion processes': name,
    ...Object.fromEntries(samples.map((sample, index) => [`${(100 * (index + 1)) / MEMORY_SAMPLES}%`, sample[name]])),
  }));
  return { outcome, memory, losses };
}
