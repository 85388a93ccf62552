import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Picture } from '../../src/basics/picture.js';
import { linearToSrgb } from '../../src/basics/srgb.js';
import { type Rows, rowsOfFile } from './variants.js';

/** b2d's arguments, and how many times 280×192 it wants its picture for them. The first is the measure of time. */
export const PEER_SETTINGS = { 'hgr2 D1': 1, L: 2, 'L D1': 2, DL: 2, 'DL D1': 2 } as const;

const HEADER_BYTES = 54;
// The shell (bash 5 or later) reads the clock, because Node takes milliseconds to start a process.
const TIMED_RUN = 'start=$EPOCHREALTIME; "$0" picture.bmp $1 >/dev/null; echo $start $EPOCHREALTIME';

/** A 24-bit BMP. Its rows of 280 or 560 need no padding. */
export function encodeBmp({ width, height, rgba }: Picture, scale: number): Buffer {
  const [across, down, dots] = [(scale * width) / 2, scale * height, 2 / scale];
  const file = Buffer.alloc(HEADER_BYTES + across * down * 3);
  file.write('BM');
  file.writeUInt32LE(file.length, 2);
  for (const [index, field] of [HEADER_BYTES, 40, across, down].entries()) file.writeUInt32LE(field, 10 + 4 * index);
  file.writeUInt16LE(1, 26);
  file.writeUInt16LE(24, 28);
  for (let y = down - 1, to = HEADER_BYTES; y >= 0; y--) {
    for (let x = 0, at = 4 * width * Math.floor(y / scale); x < across; x++, at += 4 * dots) {
      for (const channel of [2, 1, 0])
        file[to++] = Math.round(255 * linearToSrgb((rgba[at + channel] + rgba[at + 4 * (dots - 1) + channel]) / 2));
    }
  }
  return file;
}

/** Converts a picture with one whole b2d process. */
export function runPeer(binary: string, settings: keyof typeof PEER_SETTINGS, picture: Picture): Rows & { ms: number } {
  const folder = mkdtempSync(join(tmpdir(), 'hgrd-bench-'));
  try {
    writeFileSync(join(folder, 'picture.bmp'), encodeBmp(picture, PEER_SETTINGS[settings]));
    const clock = execFileSync('bash', ['-c', TIMED_RUN, binary, settings], { cwd: folder, encoding: 'utf8' });
    const [start, end] = clock.replaceAll(',', '.').split(' ').map(Number);
    if (!(end > start)) throw new Error('Timing the peer needs bash 5 or later.');
    const name = readdirSync(folder).find((file) => /\.(bin|[sd]lo)$/i.test(file));
    if (!name) throw new Error(`${binary} wrote no screen file. Is it b2d?`);
    return { ...rowsOfFile(join(folder, name)), ms: 1000 * (end - start) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
