import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeAll, describe, expect, it } from 'vitest';
import { convert } from '../../src/main/core.js';
import { randomBytes } from '../apple2-files/artworks.js';
import { startCpu } from '../apple2-files/cpu.js';
import { findProgram } from '../support/programs.js';
import { scratchFolder } from '../support/service.js';

const EXAMPLE = 'examples/sprite-sheet';
const [WIDTH, HEIGHT, CELLS] = [14, 16, 4];
const RETURN_ADDRESS = 0x0300;
const background = randomBytes(8192, 9);

let program: Buffer;
let drawSprite: number;
let art: Buffer;

/** Calls a routine of the program, and gives the hi-res page as it leaves it. */
function call(address: number, a: number, zeroPage: number[] = []) {
  const ram = Buffer.alloc(0x10000);
  ram.set(zeroPage, 6);
  ram.set([0x20, address & 255, address >> 8], RETURN_ADDRESS - 3);
  ram.set(background, 0x2000);
  ram.set(program, 0x6000);
  ram.writeUInt16LE(RETURN_ADDRESS - 3, 0xfffc);
  const write = (at: number, value: number) => {
    if (at >= 0x200 && at >> 13 !== 1) throw new Error(`$${at.toString(16)} is off the screen`);
    ram[at] = value;
  };
  const cpu = startCpu((at) => ram[at], write);
  cpu.a = a;
  for (let step = 0; step < 50_000 && cpu.pc !== RETURN_ADDRESS; step++) cpu.step();
  expect(cpu.pc).toBe(RETURN_ADDRESS);
  return ram.subarray(0x2000, 0x4000);
}

/** Paints a cell from the PNG by the hardware's rules: blue lights even pixels, orange odd ones, and both need bit 7. */
function paint({ screen, unsure }, cell: number, left: number, top: number) {
  for (let y = top; y < Math.min(192, top + HEIGHT); y++) {
    const coloured = new Set();
    for (let x = left; x < Math.min(280, left + WIDTH); x++) {
      const [red, , blue, alpha] = art.subarray(4 * ((y - top) * WIDTH * CELLS + cell * WIDTH + x - left));
      if (alpha === 0) continue;
      const at = (y & 7) * 1024 + ((y >> 3) & 7) * 128 + (y >> 6) * 40 + Math.floor(x / 7);
      const isLit = (x % 2 === 0 ? blue : red) > 128;
      screen[at] = (screen[at] & ~(1 << (x % 7))) | (Number(isLit) << (x % 7));
      if (isLit && red !== blue) coloured.add(at);
      // White is white in either palette.
      if (isLit) unsure[at] = coloured.has(at) ? 0 : 0x80;
      if (coloured.has(at)) screen[at] |= 0x80;
    }
  }
}

function differences(drawn: Buffer, placed: number[][]) {
  const wanted = { screen: Buffer.from(background), unsure: Buffer.alloc(8192) };
  for (const [cell, left, top] of placed) paint(wanted, cell, left, top);
  return drawn.filter((byte, at) => (byte ^ wanted.screen[at]) & ~wanted.unsure[at]).length;
}

describe.skipIf(!findProgram('cl65'))('the sprite sheet example', () => {
  beforeAll(async () => {
    const cwd = scratchFolder();
    cpSync(EXAMPLE, cwd, { recursive: true });
    art = await sharp(join(EXAMPLE, 'hero.png')).ensureAlpha().raw().toBuffer();
    const options = { mode: 'sprite', sheet: '4x1', column: 'both', preshift: true, algorithm: 'pixel-art' };
    const sheet = await convert(
      { width: CELLS * WIDTH, height: HEIGHT, data: art },
      { ...options, rowTable: true, name: 'hero.png' },
    );
    expect(sheet.warnings).toEqual([]);
    writeFileSync(join(cwd, 'hero.s'), sheet.file('asm').bytes);
    execFileSync('cl65', '-t none -g -Ln labels -o DEMO demo.s'.split(' '), { cwd });
    program = readFileSync(join(cwd, 'DEMO'));
    drawSprite = Number.parseInt(/al (\w+) \.draw_sprite/.exec(readFileSync(join(cwd, 'labels'), 'utf8'))[1], 16);
  });

  it('draws a cell in its own colours at every x, cut off at the edges, and leaves the rest', () => {
    const wrong = Array.from({ length: 280 }, (_, x) => x).filter((x) => {
      const [cell, y] = [Math.floor(x / 14) % CELLS, (x * 37) % 192];
      return differences(call(drawSprite, cell, [x & 255, x >> 8, y]), [[cell, x, y]]) > 0;
    });
    expect(wrong).toEqual([]);
  });

  it('draws the cells in turn along a slope', () => {
    const placed = Array.from({ length: 19 }, (_, step) => [step % CELLS, 15 * step, 10 * step]);
    expect(differences(call(0x6000, 0), placed)).toBe(0);
    expect(differences(call(0x6000, 0), placed.slice(1))).toBeGreaterThan(0);
  });
});
