// The service against the bare pipeline, on the same cores in the same run: npm run bench:load -- [JOBS]
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { settleOptions } from '../dist/contract/options/settle.js';
import { DEFAULT_MAX_PIXELS } from '../dist/convert/limits.js';
import { runPipeline } from '../dist/convert/pipeline.js';
import { ConversionPool } from '../dist/convert/pool.js';
import { medianTimes, milliseconds, printTable, swarm } from './support/measure.js';
import { BACKENDS, megabytes, post, type Running, run, withChildren } from './support/services.js';

const CLIENTS = 64;
const JOBS_PER_ROUND = 320;
const soakJobs = Number(process.argv[2] ?? 10_000);

const input = readFileSync(new URL('../samples/astronaut.jpg', import.meta.url));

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

async function speed(backend: string, download: string): Promise<Record<string, string>> {
  // `download=bin` draws no preview, so then neither does the pipeline that it is compared with.
  const order = { input, options: settleOptions({}), maxPixels: DEFAULT_MAX_PIXELS, withPreview: download === 'png' };
  const service = await run(backend);
  const pool = new ConversionPool({ size: availableParallelism(), timeoutMs: 60_000 });
  const viaHttp = (): Promise<unknown> => post(`${service.api.url}/convert?download=${download}`, input);
  const rounds = [viaHttp, () => pool.run('convert', order)].map((work) => () => swarm(CLIENTS, JOBS_PER_ROUND, work));
  await medianTimes(1, ...rounds);
  const [served, bare] = (await medianTimes(5, ...rounds)).map((ms) => (JOBS_PER_ROUND * 1000) / ms);
  const [loneMs, bareMs] = await medianTimes(101, viaHttp, () => runPipeline(order, () => {}));
  await Promise.all([pool.close(), service.stop()]);
  return {
    'back end': backend,
    download,
    [`jobs/s, ${CLIENTS} clients`]: served.toFixed(1),
    'bare jobs/s': bare.toFixed(1),
    share: `${Math.round((100 * served) / bare)}%`,
    'lone request': `${loneMs.toFixed(1)} ms`,
    'bare pipeline': `${bareMs.toFixed(1)} ms`,
    extra: `${(loneMs - bareMs).toFixed(1)} ms`,
  };
}

async function soak(backend: string): Promise<Record<string, string>> {
  const { api, worker, redis, stop } = await run(backend);
  const redisBytes = async (): Promise<number> =>
    Number(/used_memory:(\d+)/.exec(String(await redis?.call('INFO', 'memory')))?.[1]);
  const after = async (jobs: number): Promise<[number, number]> => {
    await swarm(CLIENTS, jobs, () => post(`${api.url}/convert?download=bin&quality=fast`, input));
    return [megabytes(withChildren(api, worker)), await redisBytes()];
  };
  const [early, late] = [await after(soakJobs / 10), await after(soakJobs * 0.9)];
  await stop();
  return {
    'back end': backend,
    [`after ${soakJobs / 10} jobs`]: `${early[0]} MB`,
    [`after ${soakJobs}`]: `${late[0]} MB`,
    ratio: (late[0] / early[0]).toFixed(2),
    'Redis for each job': redis ? `${((late[1] - early[1]) / (soakJobs * 900)).toFixed(1)} kB` : '',
  };
}

await idle();
const speeds = [];
for (const backend of BACKENDS) speeds.push(await speed(backend, 'bin'), await speed(backend, 'png'));
printTable(speeds);
if (soakJobs > 0) {
  const soaks = [];
  for (const backend of BACKENDS) soaks.push(await soak(backend));
  printTable(soaks);
}
