// Usage: npm run bench -- [FOLDER] [PEER_BINARY]
// Prints each algorithm's score and dithering time on a folder of pictures, beside those of b2d if it is given.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { targetOf } from '../src/contract/options/conversion.js';
import { HgrdError } from '../src/contract/problems.js';
import { drawRows, type Target } from '../src/core/display/displays.js';
import type { Picture } from '../src/core/picture.js';
import { scorerFor } from '../src/core/score/score.js';
import { runPeer } from './quality/peer.js';
import { ditherWith, loadPicture, variantsOf } from './quality/variants.js';

interface Entrant {
  readonly label: string;
  readonly target: Target;
  run(picture: Picture): { rows: Uint8Array; ms: number };
  /** One of each for every picture. */
  readonly scores: number[];
  readonly times: number[];
}

/** The quickest of several runs counts, which leaves out warming up and most noise. Few pictures get more runs. */
const RUNS = { least: 3, inAll: 12 };

function ourEntrants(): Entrant[] {
  return [...variantsOf('hgr'), ...variantsOf('dhgr')].map(({ label, options }) => ({
    label,
    target: targetOf(options),
    run(picture) {
      const start = performance.now();
      return { rows: ditherWith(options, picture), ms: performance.now() - start };
    },
    scores: [],
    times: [],
  }));
}

function peerEntrant(binary: string): Entrant {
  const target = targetOf({ mode: 'hgr', display: 'ntsc' });
  return { label: 'b2d (whole process)', target, run: (picture) => runPeer(binary, picture), scores: [], times: [] };
}

async function loadFolder(folder: string): Promise<Picture[]> {
  const pictures: Picture[] = [];
  for (const entry of readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile())) {
    try {
      pictures.push(await loadPicture(readFileSync(join(folder, entry.name))));
    } catch (error) {
      if (!(error instanceof HgrdError)) throw error;
      console.error(`Skipped ${entry.name}: ${error.code}`);
    }
  }
  if (pictures.length === 0) throw new Error(`${folder} holds no pictures.`);
  return pictures;
}

/** The entrants take turns at each picture, so that a busy moment on the machine falls on all alike. */
function race(entrants: readonly Entrant[], picture: Picture, runs: number): void {
  const score = scorerFor(picture);
  for (const { run, target, scores, times } of entrants) {
    const results = Array.from({ length: runs }, () => run(picture));
    scores.push(score(drawRows(results[0].rows, target)));
    times.push(Math.min(...results.map(({ ms }) => ms)));
  }
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

// npm runs scripts in the package's folder; paths are meant from where it was called.
const [folder, binary] = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? '.', path));
const pictures = await loadFolder(folder ?? fileURLToPath(new URL('../samples', import.meta.url)));
const peer = binary ? peerEntrant(binary) : undefined;
const entrants = [...(peer ? [peer] : []), ...ourEntrants()];
const runs = Math.max(RUNS.least, Math.ceil(RUNS.inAll / pictures.length));
for (const [index, picture] of pictures.entries()) {
  console.error(`Picture ${index + 1} of ${pictures.length}`);
  race(entrants, picture, runs);
}

console.log(
  `Means of ${pictures.length} picture(s), each timed by the quickest of ${runs} runs. A lower score is better.\n`,
);
console.log('| Algorithm | Mode | Score | Time (ms) | Time ÷ b2d |\n| --- | --- | ---: | ---: | ---: |');
for (const { label, target, scores, times } of entrants) {
  const ratio = peer ? (mean(times) / mean(peer.times)).toFixed(2) : '–';
  console.log(`| ${label} | ${target.video} | ${mean(scores).toFixed(2)} | ${mean(times).toFixed(1)} | ${ratio} |`);
}
