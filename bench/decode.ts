// Large JPEGs, from request to BIN, and how decoding grows with an animation's length: npm run bench:decode
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { wholeOf } from '../src/basics/geometry.js';
import { loadMagick } from '../src/codecs/decode/magick-library.js';
import { openPicture } from '../src/codecs/decode/open.js';
import { medianTimes, milliseconds, printTable, type Row } from './support/measure.js';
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

const rows: Row[] = [];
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

const folder = mkdtempSync(join(tmpdir(), 'hgrd-bench-'));

function filmOf(frames: number, name: string, ...encoding: string[]): Buffer {
  const source = ['-v', 'error', '-y', '-f', 'lavfi', '-i', 'testsrc2=s=160x120:r=25', '-frames:v', `${frames}`];
  execFileSync('ffmpeg', [...source, ...encoding, name], { cwd: folder });
  return readFileSync(join(folder, name));
}

async function jxlOf(frames: number): Promise<Buffer> {
  const { ImageMagick } = await loadMagick();
  return ImageMagick.readCollection(filmOf(frames, 'a.gif'), (images) => {
    images.coalesce();
    images[0].settings.setDefine('jxl:effort', '1');
    return images.write('JXL', (bytes) => Buffer.from(bytes));
  });
}

async function playAll(bytes: Buffer): Promise<void> {
  const file = await openPicture(bytes, { maxPixels: 1e6, tolerant: false });
  for await (const source of file.play([...file.delaysMs.keys()])) {
    await source.view({ window: wholeOf(source), detail: source, isNearest: false });
  }
}

const writers: Record<string, (frames: number) => Buffer | Promise<Buffer>> = {
  GIF: (frames) => filmOf(frames, 'a.gif'),
  APNG: (frames) => filmOf(frames, 'a.apng'),
  WebP: (frames) => filmOf(frames, 'a.webp', '-compression_level', '0'),
  AVIF: (frames) => filmOf(frames, 'a.avif', '-usage', 'realtime', '-cpu-used', '8'),
  'JPEG XL': jxlOf,
  MP4: (frames) => filmOf(frames, 'a.mp4', '-preset', 'veryfast'),
};
const growth: Row[] = [];
for (const [format, write] of Object.entries(writers)) {
  const [short, long] = [await write(30), await write(300)];
  // They take turns, so neither finds its frames still decoded from the round before.
  const [shortMs, longMs] = await medianTimes(
    3,
    () => playAll(short),
    () => playAll(long),
  );
  growth.push({
    '160×120 animation': format,
    '30 frames': `${shortMs.toFixed(0)} ms`,
    '300 frames': `${longMs.toFixed(0)} ms`,
    ratio: (longMs / shortMs).toFixed(1),
  });
}
rmSync(folder, { recursive: true });
printTable(growth);
