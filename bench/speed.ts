// Usage: npm run bench:speed -- B2D_BINARY [FOLDER_OF_PHOTOS]
// Processor time beside b2d's: the service's whole conversion of the sample, and `pixel-art` on photos. Linux only.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Picture } from '../src/basics/picture.js';
import { sharp } from '../src/codecs/sharp.js';
import { childrenOf, scratchFolder } from '../test/support/service.js';
import { encodeBmp } from './quality/peer.js';
import { givenPath, loadFolder, loadPicture } from './quality/pictures.js';
import { dithererFor } from './quality/variants.js';
import { printTable, type Row, swarm } from './support/measure.js';
import { post, processorMs, run } from './support/services.js';

const SAMPLES = fileURLToPath(new URL('../samples', import.meta.url));
const ROUNDS = 6;
const RUNS = 24;
const PEER_LOOP = 'TIMEFORMAT="%3U %3S"; { time for _ in $(seq $1); do "$0" a.bmp hgr2 D1 >/dev/null; done; } 2>&1';

const [binary, photoFolder = SAMPLES] = process.argv.slice(2).map(givenPath);
if (!binary) throw new Error('Name the b2d program.');
const cwd = scratchFolder();
const sample = readFileSync(join(SAMPLES, 'astronaut.jpg'));
const samples: Picture[] = Array(ROUNDS).fill(await loadPicture(sample));

function peerMs(picture: Picture, runs: number): number {
  writeFileSync(join(cwd, 'a.bmp'), encodeBmp(picture, 1));
  const times = execFileSync('bash', ['-c', PEER_LOOP, binary, `${runs}`], { cwd, encoding: 'utf8' });
  const [user, system] = times.replaceAll(',', '.').split(' ').map(Number);
  return (1000 * (user + system)) / runs;
}

/** The two take turns, so that a change in the machine's speed touches both alike. */
async function compare(work: string, pictures: Picture[], oursMs: (picture: Picture) => Promise<number>): Promise<Row> {
  let [ours, theirs] = [0, 0];
  for (const picture of pictures) {
    ours += (await oursMs(picture)) / pictures.length;
    theirs += peerMs(picture, RUNS) / pictures.length;
  }
  return { work, 'processor ms': ours.toFixed(1), "b2d's": theirs.toFixed(1), '÷ b2d': (ours / theirs).toFixed(2) };
}

async function inService(): Promise<Row> {
  const { api, stop } = await run('embedded', undefined, { CONCURRENCY: '1' });
  const convert = (count: number): Promise<void> =>
    swarm(1, count, () => post(`${api.url}/convert?download=bin`, sample));
  await convert(3 * RUNS);
  return compare('decoding, framing and dithering the sample, in the service', samples, async () => {
    const before = processorMs(childrenOf(api.pid));
    await convert(RUNS);
    return (processorMs(childrenOf(api.pid)) - before) / RUNS;
  }).finally(stop);
}

async function inProcess(title: string, pictures: Picture[], work: (picture: Picture) => unknown): Promise<Row> {
  for (let round = 0; round < RUNS; round++) await work(pictures[round % pictures.length]);
  return compare(title, pictures, async (picture) => {
    const before = process.cpuUsage();
    for (let round = 0; round < ROUNDS; round++) await work(picture);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000 / ROUNDS;
  });
}

const photos = await loadFolder(photoFolder);
printTable([
  await inService(),
  await inProcess('sharp alone, decoding the sample', samples, () => sharp(sample).raw().toBuffer()),
  await inProcess('`pixel-art` on a photo, HGR', photos, dithererFor('algorithm=pixel-art')),
  await inProcess('`pixel-art` on a photo, DHGR', photos, dithererFor('algorithm=pixel-art&mode=dhgr')),
]);
