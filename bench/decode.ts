// Large JPEGs, from request to BIN: npm run bench:decode
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { medianTimes, milliseconds, printTable } from './support/measure.js';
import { megabytes, post, run, withChildren } from './support/services.js';

const photo = readFileSync(new URL('../samples/astronaut.jpg', import.meta.url));
sharp.cache(false);

/** The sample, enlarged, under grain so that it is as large a file as a camera's. */
async function photoOf(width: number, height: number, sigma: number, progressive = false): Promise<Buffer> {
  const noise = { type: 'gaussian', mean: 128, sigma } as const;
  const grain = await sharp({ create: { width: 1000, height: 1000, channels: 3, background: 'grey', noise } })
    .png()
    .toBuffer();
  const grainy = sharp(photo)
    .resize(width, height)
    .composite([{ input: grain, tile: true, blend: 'overlay' }]);
  return grainy.jpeg({ quality: 90, progressive }).toBuffer();
}

const twelve = await photoOf(4000, 3000, 14);
const service = await run('embedded');
const tasks = [
  () => post(`${service.api.url}/convert?download=bin`, twelve),
  () => sharp(twelve).resize(560, 384, { fit: 'inside' }).raw().toBuffer(),
];
await medianTimes(3, ...tasks);
const [servedMs, sharpMs] = await medianTimes(21, ...tasks);
await service.stop();
printTable([
  {
    JPEG: `12 megapixels, ${(twelve.length / 1e6).toFixed(1)} MB`,
    'request to BIN': `${servedMs.toFixed(0)} ms`,
    'sharp alone': `${sharpMs.toFixed(0)} ms`,
    ratio: (servedMs / sharpMs).toFixed(2),
  },
]);

const rows = [];
for (const progressive of [false, true]) {
  const huge = await photoOf(12_000, 10_000, 8, progressive);
  const { api, stop } = await run('embedded');
  const pids = withChildren(api);
  let peak = 0;
  // Sampled as it runs, because a conversion process that has grown is replaced as soon as it is done.
  const sampling = setInterval(() => {
    try {
      peak = Math.max(peak, megabytes(pids, 'VmHWM') || 0);
    } catch {
      clearInterval(sampling);
    }
  }, 5);
  const ms = await milliseconds(() => post(`${api.url}/convert?download=bin`, huge));
  clearInterval(sampling);
  await stop();
  rows.push({
    JPEG: `120 megapixels, ${progressive ? 'progressive' : 'baseline'}, ${(huge.length / 1e6).toFixed(1)} MB`,
    'request to BIN': `${ms.toFixed(0)} ms`,
    'peak memory, all processes': `${peak} MB`,
  });
}
printTable(rows);
