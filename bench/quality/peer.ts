import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Picture } from '../../src/core/picture.js';
import { memoryToRows } from '../../src/core/screen/memory.js';
import { linearToSrgb } from '../../src/core/srgb.js';

const HEADER_BYTES = 54;
// The shell (bash 5 or later) reads the clock, because Node takes milliseconds to start a process.
const TIMED_RUN = 'start=$EPOCHREALTIME; "$0" picture.bmp hgr2 D1 >/dev/null; echo $start $EPOCHREALTIME';

/** A 24-bit BMP with one sample for each HGR pixel. Its rows of 280 need no padding. */
function encodeBmp({ width, height, rgba }: Picture): Buffer {
  const pixels = width / 2;
  const file = Buffer.alloc(HEADER_BYTES + pixels * height * 3);
  file.write('BM');
  file.writeUInt32LE(file.length, 2);
  for (const [index, field] of [HEADER_BYTES, 40, pixels, height].entries()) file.writeUInt32LE(field, 10 + 4 * index);
  file.writeUInt16LE(1, 26);
  file.writeUInt16LE(24, 28);
  let to = HEADER_BYTES;
  for (let y = height - 1; y >= 0; y--) {
    for (let at = y * width * 4; at < (y + 1) * width * 4; at += 8) {
      for (const channel of [2, 1, 0]) {
        file[to++] = Math.round(255 * linearToSrgb((rgba[at + channel] + rgba[at + 4 + channel]) / 2));
      }
    }
  }
  return file;
}

/** Converts a picture with one whole b2d process. */
export function runPeer(binary: string, picture: Picture): { rows: Uint8Array; ms: number } {
  const folder = mkdtempSync(join(tmpdir(), 'hgrd-bench-'));
  try {
    writeFileSync(join(folder, 'picture.bmp'), encodeBmp(picture));
    const clock = execFileSync('bash', ['-c', TIMED_RUN, binary], { cwd: folder, encoding: 'utf8' });
    const [start, end] = clock.replaceAll(',', '.').split(' ').map(Number);
    if (!(end > start)) throw new Error('Timing the peer needs bash 5 or later.');
    const screen = readdirSync(folder).find((name) => /\.bin$/i.test(name));
    if (!screen) throw new Error(`${binary} wrote no screen file. Is it b2d?`);
    return { rows: memoryToRows(readFileSync(join(folder, screen)), 'hgr'), ms: 1000 * (end - start) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
