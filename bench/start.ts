// How long `hgrd convert` takes over one picture, which a Makefile pays for each file, against Node doing nothing.
import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { medianTimes, printTable } from './support/measure.js';

const ROUNDS = 11;
const HGRD = fileURLToPath(new URL('../dist/main/hgrd.js', import.meta.url));
const PHOTO = fileURLToPath(new URL('../samples/astronaut.jpg', import.meta.url));
const DRAWING = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="9" fill="orange"/></svg>';

const cwd = await mkdtemp(join(tmpdir(), 'hgrd-start-'));
await sharp(PHOTO).resize(28, 24).toFile(join(cwd, 'sprite.png'));
await writeFile(join(cwd, 'drawing.svg'), DRAWING);

const commands = {
  'node -e 0': ['-e', '0'],
  'the sample photo': [HGRD, 'convert', PHOTO],
  'the same, in DHGR': [HGRD, 'convert', PHOTO, '--mode', 'dhgr'],
  'a sprite': [HGRD, 'convert', 'sprite.png', '--mode', 'sprite', '--width', '28', '--height', '24'],
  'an SVG, in a child process': [HGRD, 'convert', 'drawing.svg'],
};

// Node reads the certificates of NODE_EXTRA_CA_CERTS as it starts. That slows both sides, and so flatters the ratio.
const { NODE_EXTRA_CA_CERTS, ...plain } = process.env;
const environments = { '': plain, ...(NODE_EXTRA_CA_CERTS && { ', with NODE_EXTRA_CA_CERTS': process.env }) };
try {
  for (const [label, env] of Object.entries(environments)) {
    const runs = Object.values(commands).map((args) => () => promisify(execFile)(process.execPath, args, { cwd, env }));
    const times = await medianTimes(ROUNDS, ...runs);
    printTable(
      Object.keys(commands).map((name, index) => ({
        [`one process${label}`]: name,
        ms: Math.round(times[index]),
        '÷ node -e 0': (times[index] / times[0]).toFixed(1),
      })),
    );
  }
} finally {
  await rm(cwd, { recursive: true });
}
