// Usage: tsx bench/super-hi-res.ts FOLDER [B2D_BINARY] [FOLDER_OF_SCREENS...]
// Scores and times both Super Hi-Res modes on FOLDER's pictures, beside the NAME.shr files of other converters.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import sharp from 'sharp';
import { PALETTE_MODES } from '../src/apple2/modes/modes.js';
import { SHR_HEIGHT, SHR_WIDTH } from '../src/apple2/modes/shr.js';
import { LINEAR_OF_BYTE } from '../src/basics/srgb.js';
import { convert, openScreen, type Pixels } from '../src/main/core.js';
import { runPeer } from './quality/peer.js';
import { judgeFor, type Scores } from './super-hi-res/judge.js';
import { medianTimes, printTable, type Row } from './support/measure.js';

const ROUNDS = 3;

const [folder, peer, ...otherFolders] = process.argv.slice(2);
if (!folder) throw new Error('Usage: tsx bench/super-hi-res.ts FOLDER [B2D_BINARY] [FOLDER_OF_SCREENS...]');

async function pixelsOf(file: string, width: number, height: number): Promise<Pixels> {
  return { width, height, data: await sharp(file).resize(width, height).flatten().ensureAlpha().raw().toBuffer() };
}

/** One whole process of b2d making hi-res, which is the measure of time in every benchmark. */
async function peerMs(file: string): Promise<number> {
  const { width, height, data } = await pixelsOf(file, 560, 192);
  const picture = { width, height, rgba: Float32Array.from(data, (byte) => LINEAR_OF_BYTE[byte]) };
  return Array.from({ length: ROUNDS }, () => runPeer(peer, 'hgr2 D1', picture).ms).sort((a, b) => a - b)[ROUNDS >> 1];
}

type Result = Scores & { readonly ms?: number; readonly peerMs?: number };
const results = new Map<string, Result[]>([...otherFolders, ...PALETTE_MODES].map((entrant) => [entrant, []]));

for (const name of readdirSync(folder).filter((file) => /\.(png|jpe?g)$/i.test(file))) {
  const source = await pixelsOf(join(folder, name), SHR_WIDTH, SHR_HEIGHT);
  const judge = judgeFor(source);
  for (const other of otherFolders) {
    results.get(other)?.push(judge(openScreen(readFileSync(join(other, `${parse(name).name}.shr`))).preview()));
  }
  for (const mode of PALETTE_MODES) {
    const scores = judge((await convert(source, { mode })).preview());
    const [ms] = await medianTimes(ROUNDS, () => convert(source, { mode }));
    results.get(mode)?.push({ ...scores, ms, peerMs: peer ? await peerMs(join(folder, name)) : undefined });
  }
}

printTable(
  [...results].map(([entrant, all]): Row => {
    const mean = (figure: keyof Result): number =>
      all.reduce((sum, one) => sum + (one[figure] ?? Number.NaN), 0) / all.length;
    const shown = (value: number, digits: number): string => (Number.isNaN(value) ? '' : value.toFixed(digits));
    return {
      converter: basename(entrant),
      far: shown(mean('far'), 2),
      near: shown(mean('near'), 2),
      banding: shown(mean('banding'), 2),
      ms: shown(mean('ms'), 0),
      '÷ b2d': shown(mean('ms') / mean('peerMs'), 1),
    };
  }),
);
