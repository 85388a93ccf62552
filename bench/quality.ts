// Usage: npm run bench -- [FOLDER] [B2D_BINARY] [FOLDER_OF_SCREENS...]
// Prints three figures on three monitors, and the dithering time, for each style and algorithm on a folder of pictures.
// A folder of screens holds another converter's NAME.bin for each picture NAME.
import { readdirSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { drawRows } from '../src/apple2/display/displays.js';
import { DEFAULT_MODE, type ModeName } from '../src/apple2/modes/modes.js';
import { type Figures, judgeFor } from './quality/judge.js';
import { PEER_SETTINGS, runPeer } from './quality/peer.js';
import { givenPath, loadFolder } from './quality/pictures.js';
import { dithererFor, otherAlgorithms, type Rows, rowsOfFile } from './quality/variants.js';
import { printTable } from './support/measure.js';

type Photo = Awaited<ReturnType<typeof loadFolder>>[number];

interface Entrant {
  readonly label: string;
  run(photo: Photo): Rows & { ms?: number };
}

const MONITORS = ['ntsc', 'applewin', 'mame'] as const;
const VITERBI = ['', 'quality=fast', 'quality=best', 'style=faithful', 'display=applewin', 'display=mame'];
/** The quickest of several runs counts, which leaves out warming up and most noise. Few pictures get more runs. */
const RUNS = { least: 3, inAll: 12 };

function ours(mode: ModeName, queries: readonly string[]): Entrant[] {
  return queries.map((query) => {
    const dither = dithererFor(`mode=${mode}&${query}`);
    const run = (photo: Photo): ReturnType<Entrant['run']> => {
      const start = performance.now();
      return { ...dither(photo), ms: performance.now() - start };
    };
    return { label: query ? `\`${query}\`` : 'default', run };
  });
}

function peers(binary: string): Entrant[] {
  const settings = Object.keys(PEER_SETTINGS) as (keyof typeof PEER_SETTINGS)[];
  return settings.map((each) => ({ label: `b2d \`${each}\``, run: (photo) => runPeer(binary, each, photo) }));
}

function screensIn(folder: string): Entrant {
  const stem = (name: string): string => parse(name).name.toLowerCase();
  const run = ({ name }: Photo): Rows => {
    const file = readdirSync(folder).find((other) => stem(other) === stem(name));
    if (!file) throw new Error(`${folder} has no screen for ${name}.`);
    return rowsOfFile(join(folder, file));
  };
  return { label: basename(folder), run };
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

const [folder, binary, ...screenFolders] = process.argv.slice(2).map(givenPath);
const photos = await loadFolder(folder ?? fileURLToPath(new URL('../samples', import.meta.url)));
const entrants = [
  ...(binary ? peers(binary) : []),
  ...screenFolders.map(screensIn),
  ...[DEFAULT_MODE, 'dhgr' as const].flatMap((mode) => ours(mode, [...VITERBI, ...otherAlgorithms(mode)])),
  ...(['lores', 'dlores'] as const).flatMap((mode) => ours(mode, ['', 'style=faithful'])),
];
const runs = Math.max(RUNS.least, Math.ceil(RUNS.inAll / photos.length));

// The entrants take turns at each picture, so that a busy moment on the machine falls on all alike.
const results = photos.map((photo, index) => {
  console.error(`Picture ${index + 1} of ${photos.length}`);
  const judge = judgeFor(photo);
  return entrants.map(({ run }) => {
    const made = Array.from({ length: runs }, () => run(photo));
    const [{ video, rows }] = made;
    const seen = MONITORS.map((display) => judge(drawRows(rows, { video, display, palette: 'applewin' })));
    return { video, seen, ms: Math.min(...made.map(({ ms }) => ms ?? Number.NaN)) };
  });
});

const timeOf = (entrant: number): number => mean(results.map((row) => row[entrant].ms));
const lines = entrants.map(({ label }, entrant) => {
  const figure = (name: keyof Figures, digits: number): string =>
    MONITORS.map((_, monitor) => mean(results.map((row) => row[entrant].seen[monitor][name])).toFixed(digits)).join(
      ' · ',
    );
  const ms = timeOf(entrant);
  return {
    [results[0][entrant].video.name]: label,
    colour: figure('colour', 2),
    detail: figure('detail', 3),
    speckle: figure('speckle', 1),
    ms: ms ? ms.toFixed(1) : '',
    '÷ b2d': binary && ms ? (ms / timeOf(0)).toFixed(2) : '',
  };
});
console.log(
  `Means of ${photos.length} picture(s), on ${MONITORS.join(' · ')}. Each time is the quickest of ${runs} runs.\n`,
);
for (const name of new Set(results[0].map(({ video }) => video.name))) printTable(lines.filter((line) => name in line));
