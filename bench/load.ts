// The service against the bare pipeline, on the same cores in the same run:
//   npm run bench:load -- [--quick] [--against BUILT_CHECKOUT] [--soak] [SOAK_JOBS]
// With --soak it runs the soak alone.
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { DEFAULT_MAX_PIXELS } from '../dist/codecs/errors.js';
import { resolveOptions } from '../dist/contract/options/resolve.js';
import { convertFile } from '../dist/runner/convert-file.js';
import { ConversionPool } from '../dist/runner/pool.js';
import { childrenOf } from '../test/support/service.js';
import { type Soaked, soak } from './soak.js';
import { medianTimes, milliseconds, printTable, type Row, swarm } from './support/measure.js';
import { BACKENDS, megabytes, post, processorMs, type Running, run, withChildren } from './support/services.js';

const { values: flags, positionals } = parseArgs({
  options: { quick: { type: 'boolean' }, soak: { type: 'boolean' }, against: { type: 'string' } },
  allowPositionals: true,
});
const CLIENTS = 64;
const JOBS_PER_ROUND = 320;
const CORES = availableParallelism();
const [rounds, loneRounds, downloads] = flags.quick ? [3, 31, ['bin']] : [5, 101, ['bin', 'png']];
const soakJobs = Number(positionals[0] ?? (flags.quick ? 0 : 10_000));

const input = readFileSync(new URL('../samples/astronaut.jpg', import.meta.url));

/** One way to get jobs done, and the processes that take part in it. */
class Contender {
  readonly #work: () => Promise<unknown>;
  readonly #processes: () => Record<string, number[]>;
  readonly #spentMs: Record<string, number> = {};
  readonly #wallMs: number[] = [];

  constructor(work: () => Promise<unknown>, processes: () => Record<string, number[]>) {
    this.#work = work;
    this.#processes = processes;
  }

  warmUp(): Promise<void> {
    return swarm(CLIENTS, JOBS_PER_ROUND, this.#work);
  }

  async round(): Promise<void> {
    const groups = Object.entries(this.#processes());
    const before = groups.map(([, pids]) => processorMs(pids));
    this.#wallMs.push(await milliseconds(() => swarm(CLIENTS, JOBS_PER_ROUND, this.#work)));
    for (const [index, [name, pids]] of groups.entries()) {
      this.#spentMs[name] = (this.#spentMs[name] ?? 0) + processorMs(pids) - before[index];
    }
  }

  get jobsPerSecond(): number {
    return (JOBS_PER_ROUND * 1000) / this.#wallMs.toSorted((a, b) => a - b)[this.#wallMs.length >> 1];
  }

  /** Where each job's share of the cores went. */
  get spending(): Row {
    const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
    const unused = CORES * sum(this.#wallMs) - sum(Object.values(this.#spentMs));
    const jobs = JOBS_PER_ROUND * this.#wallMs.length;
    const parts = Object.entries({ ...this.#spentMs, 'idle or other programs': unused });
    return Object.fromEntries(parts.map(([name, ms]) => [name, (ms / jobs).toFixed(1)]));
  }
}

function overHttp({ api, worker, redis }: Running, download: string): Contender {
  return new Contender(
    () => post(`${api.url}/convert?download=${download}`, input),
    () => ({
      converting: childrenOf(worker.pid),
      'API or serve': [api.pid],
      worker: redis ? [worker.pid] : [],
      Redis: redis ? [redis.pid()] : [],
      clients: [process.pid],
    }),
  );
}

async function idle(): Promise<void> {
  let service!: Running;
  const startMs = await milliseconds(async () => {
    service = await run('embedded');
  });
  await sleep(3000);
  printTable([
    {
      'hgrd serve starts in': `${Math.round(startMs)} ms`,
      'and idles at': `${megabytes(withChildren(service.api))} MB`,
    },
  ]);
  await service.stop();
}

async function speed(backend: string, download: string): Promise<{ rates: Row; spending: Row[] }> {
  // `download=bin` draws no preview, so then neither does the pipeline that it is compared with.
  const order = { input, options: resolveOptions({}), maxPixels: DEFAULT_MAX_PIXELS, withPreview: download === 'png' };
  const service = await run(backend);
  const rival = flags.against ? await run(backend, resolve(flags.against, 'dist/main/hgrd.js')) : undefined;
  const earlierChildren = childrenOf(process.pid);
  const pool = new ConversionPool({ size: CORES, timeoutMs: 60_000 });
  const poolProcesses = (): number[] =>
    childrenOf(process.pid).filter((pid) => !earlierChildren.includes(pid) && existsSync(`/proc/${pid}`));
  const bare = new Contender(
    () => pool.run('convert', order),
    () => ({ converting: poolProcesses(), 'API or serve': [], worker: [], Redis: [], clients: [process.pid] }),
  );
  const [served, other] = [overHttp(service, download), rival && overHttp(rival, download)];
  const contenders = Object.entries({
    'bare pipeline': bare,
    service: served,
    ...(other && { 'other checkout': other }),
  });
  for (const [, contender] of contenders) await contender.warmUp();
  // They take turns, so that a change in the machine's speed touches all alike.
  for (let round = 0; round < rounds; round++) for (const [, contender] of contenders) await contender.round();
  const lone = (): Promise<unknown> => post(`${service.api.url}/convert?download=${download}`, input);
  const [loneMs, bareMs] = await medianTimes(loneRounds, lone, () => convertFile(order, () => {}));
  await Promise.all([pool.close(), service.stop(), rival?.stop()]);
  const rates = {
    'back end': backend,
    download,
    [`jobs/s, ${CLIENTS} clients`]: served.jobsPerSecond.toFixed(1),
    'bare jobs/s': bare.jobsPerSecond.toFixed(1),
    share: `${Math.round((100 * served.jobsPerSecond) / bare.jobsPerSecond)}%`,
    ...(other && {
      "other checkout's jobs/s": other.jobsPerSecond.toFixed(1),
      'times that': (served.jobsPerSecond / other.jobsPerSecond).toFixed(2),
    }),
    'lone request': `${loneMs.toFixed(1)} ms`,
    'bare pipeline': `${bareMs.toFixed(1)} ms`,
    extra: `${(loneMs - bareMs).toFixed(1)} ms`,
  };
  const label = (name: string): Row => ({ 'processor ms for each job': `${backend}, ${download}: ${name}` });
  return { rates, spending: contenders.map(([name, { spending }]) => ({ ...label(name), ...spending })) };
}

if (!flags.soak) {
  await idle();
  const speeds: { rates: Row; spending: Row[] }[] = [];
  for (const backend of BACKENDS) for (const download of downloads) speeds.push(await speed(backend, download));
  printTable(speeds.map(({ rates }) => rates));
  printTable(speeds.flatMap(({ spending }) => spending));
}
if (soakJobs > 0) {
  const soaks: Soaked[] = [];
  for (const backend of BACKENDS) soaks.push(await soak(backend, soakJobs, CLIENTS, input));
  printTable(soaks.map(({ outcome }) => outcome));
  printTable(soaks.flatMap(({ memory }) => memory));
  const losses = soaks.flatMap(({ losses }) => losses);
  if (losses.length > 0) throw new Error(`${losses.length} jobs were lost or wrong. The first: ${losses[0]}`);
}
