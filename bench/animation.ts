// How an animation's cost grows with its length, how steady it is, and what its GIF costs: npm run bench:animation
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp, { type Sharp } from 'sharp';
import { HGR } from '../dist/apple2/modes/hgr.js';
import { memoryToRows } from '../dist/apple2/screen/memory.js';
import { DEFAULT_MAX_PIXELS } from '../dist/codecs/errors.js';
import { resolveOptions } from '../dist/contract/options/resolve.js';
import { canvasOf } from '../dist/pipeline/canvas.js';
import { drawResult } from '../dist/pipeline/draw.js';
import { convertFile } from '../dist/runner/convert-file.js';
import { drawAnimation, drawPreview } from '../dist/runner/preview.js';
import { preparePicture } from '../test/support/prepared-picture.js';
import { judgeFor } from './quality/judge.js';
import { medianTimes, milliseconds, printTable, type Row } from './support/measure.js';

const SAMPLE = fileURLToPath(new URL('../samples/astronaut.jpg', import.meta.url));
const LENGTHS = [30, 300];
/** A square crosses the top of the sample. The lower half of the scene is still. */
const SCENE = '[0]scale=480:329,loop=-1:1[scene];color=orange:60x60[square];[scene][square]overlay=mod(n*7\\,420):20';
const STILL_FROM = 96 * 40;
/** Every pixel moves, which is the worst case for a preview. */
const PAN = 'scale=900:-2,loop=-1:1,crop=480:330:n*4:n*3,trim=end_frame=90';
const PREVIEWS = [{}, { scanlines: true }, { display: 'rgb' }, { mode: 'dhgr' }];
const KINDS = {
  gif: { name: 'GIF', filters: ',split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none', flags: [] },
  mp4: {
    name: 'noisy MP4',
    filters: ',noise=alls=8:allf=t,pad=480:330',
    flags: ['-preset', 'ultrafast', '-pix_fmt', 'yuv420p'],
  },
};

function ffmpeg(...flags: string[]): Buffer {
  return execFileSync('ffmpeg', ['-v', 'error', ...flags], { maxBuffer: 2 ** 26 });
}

function convert(input: Uint8Array, options: Record<string, unknown>) {
  return convertFile(
    { input, options: resolveOptions(options), maxPixels: DEFAULT_MAX_PIXELS, withPreview: false },
    () => {},
  );
}

/** The last screen's colour error, over that of the same frame converted alone. Ghosts of earlier frames would raise it. */
async function ghosting(input: Uint8Array, frame: number, last: Uint8Array): Promise<number> {
  const options = resolveOptions({ frame });
  const { picture } = await preparePicture(input, options, canvasOf(options), { maxPixels: DEFAULT_MAX_PIXELS });
  const errorOf = (bytes: Uint8Array): number => judgeFor(picture)(drawResult({ bytes, options })).colour;
  return errorOf(last) / errorOf((await convert(input, { frame })).bytes);
}

/** In a process of its own, so that the peak memory is this clip's. */
async function measure(path: string): Promise<void> {
  const input = readFileSync(path);
  await convert(input, { frames: 'all', duration: 0.5 });
  let bytes: Uint8Array = new Uint8Array();
  const ms = await milliseconds(async () => ({ bytes } = await convert(input, { frames: 'all' })));
  const megabytes = process.resourceUsage().maxRSS / 1024;
  const screens = Array.from({ length: bytes.length / 8192 }, (_, frame) =>
    memoryToRows(bytes.subarray(frame * 8192), HGR).subarray(STILL_FROM),
  );
  const changes = screens.slice(1).map((rows, frame) => rows.filter((byte, at) => byte !== screens[frame][at]).length);
  const still = readFileSync(`${path}.png`);
  const [stillMs] = await medianTimes(15, () => convert(still, {}));
  const ghosts = await ghosting(input, screens.length - 1, bytes.subarray(-8192));
  console.log(JSON.stringify({ ms, stillMs, megabytes, ghosts, changed: Math.max(...changes) / screens[0].length }));
}

async function processorMs<Result>(work: () => Promise<Result>): Promise<[number, Result]> {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1000, result];
}

/** In sRGB steps. */
async function rootMeanSquare(...images: Sharp[]): Promise<number> {
  const [one, other] = await Promise.all(images.map((image) => image.removeAlpha().raw().toBuffer()));
  return Math.sqrt(one.reduce((sum, byte, at) => sum + (byte - other[at]) ** 2, 0) / one.length);
}

async function previewRow(input: Uint8Array, given: Record<string, unknown>): Promise<Row> {
  const [convertMs, { bytes, delaysMs = [], options }] = await processorMs(() =>
    convert(input, { frames: 'all', ...given }),
  );
  const [gifMs, gif] = await processorMs(() => drawAnimation('gif', bytes, delaysMs, options));
  const length = bytes.length / delaysMs.length;
  const errors: number[] = [];
  for (let page = 0; page < delaysMs.length; page += 20) {
    const png = await drawPreview(bytes.subarray(page * length, (page + 1) * length), options);
    errors.push(await rootMeanSquare(sharp(gif, { page }), sharp(png)));
  }
  return {
    'GIF of a pan':
      Object.entries(given)
        .map(([name, value]) => `\`${name}=${value}\``)
        .join() || 'default',
    'processor time a frame': `${(gifMs / delaysMs.length).toFixed(1)} ms`,
    '÷ converting it': (gifMs / convertMs).toFixed(2),
    'worst RMS from the PNG': Math.max(...errors).toFixed(1),
  };
}

async function comparePreviews(): Promise<void> {
  const pan = ffmpeg('-i', SAMPLE, '-vf', `${PAN}${KINDS.gif.filters}`, '-f', 'gif', '-');
  await previewRow(pan, { duration: 1 });
  const rows: Row[] = [];
  for (const given of PREVIEWS) rows.push(await previewRow(pan, given));
  printTable(rows);
}

function compare(): void {
  const folder = mkdtempSync(join(tmpdir(), 'hgrd-bench-'));
  const rows: Row[] = [];
  try {
    for (const [extension, { name, filters, flags }] of Object.entries(KINDS)) {
      for (const frames of LENGTHS) {
        const path = join(folder, `${frames}.${extension}`);
        const scene = `${SCENE},trim=end_frame=${frames}${filters}`;
        ffmpeg('-i', SAMPLE, '-filter_complex', scene, ...flags, path);
        writeFileSync(`${path}.png`, ffmpeg('-i', path, '-frames:v', '1', '-c:v', 'png', '-f', 'image2pipe', '-'));
        const child = execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), path]);
        const { ms, stillMs, megabytes, ghosts, changed } = JSON.parse(child.toString());
        rows.push({
          clip: name,
          frames,
          'time a frame': `${(ms / frames).toFixed(1)} ms`,
          '÷ that frame as a still': (ms / frames / stillMs).toFixed(2),
          'peak memory': `${megabytes.toFixed(0)} MB`,
          'still bytes changed, worst frame': `${(100 * changed).toFixed(1)}%`,
          "last frame's colour error ÷ alone": ghosts.toFixed(2),
        });
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  printTable(rows);
}

if (process.argv[2]) await measure(process.argv[2]);
else if (spawnSync('ffmpeg', ['-version']).error)
  throw new Error('This benchmark makes its clips with ffmpeg. Install it.');
else {
  await comparePreviews();
  compare();
}
