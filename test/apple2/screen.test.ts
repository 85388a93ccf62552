import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DHGR } from '../../src/apple2/modes/dhgr.js';
import { HGR } from '../../src/apple2/modes/hgr.js';
import { DLORES, LORES } from '../../src/apple2/modes/lores.js';
import { VIDEOS, videoOfLength } from '../../src/apple2/modes/modes.js';
import { rowDots, scanLine } from '../../src/apple2/screen/dots.js';
import { bytesPerRow, memoryToRows, rowOffset, rowsToMemory } from '../../src/apple2/screen/memory.js';

describe('screen memory', () => {
  it('puts rows at their documented addresses', () => {
    const addresses = [0, 1, 8, 64, 128, 191].map((y) => 0x2000 + rowOffset(y, HGR));
    expect(addresses).toEqual([0x2000, 0x2400, 0x2080, 0x2028, 0x2050, 0x3fd0]);
  });

  it('fills every byte but the holes', () => {
    const memory = rowsToMemory(new Uint8Array(192 * 40).fill(1), HGR);
    expect(memory).toEqual(Uint8Array.from({ length: 8192 }, (_, at) => (at % 128 < 120 ? 1 : 0)));
  });

  it('alternates DHGR bytes between the auxiliary bank and the main one', () => {
    const memory = rowsToMemory(Uint8Array.of(1, 2, 3, 4), DHGR);
    expect([memory.length, memory[0], memory[8192], memory[1], memory[8193]]).toEqual([16384, 1, 2, 3, 4]);
  });

  it.each(VIDEOS)('reads back the $name rows that it laid out, from a short file too', (video) => {
    const length = video.rows * bytesPerRow(video);
    const [rows] = fc.sample(fc.uint8Array({ minLength: length, maxLength: length }), { seed: 1, numRuns: 1 });
    const memory = rowsToMemory(rows, video);
    expect(memoryToRows(memory, video)).toEqual(rows);
    expect(memoryToRows(memory.subarray(0, -8), video)).toEqual(rows);
  });

  it('tells the mode from the length', () => {
    const videos = [8183, 8184, 8192, 8193, 16384, 16385].map(videoOfLength);
    expect(videos).toEqual([undefined, HGR, HGR, undefined, DHGR, undefined]);
  });
});

describe('dots', () => {
  it.each([
    ['doubles each pixel', [0x05], '11001100000000'],
    ['delays a byte whose bit 7 is set', [0x85], '01100110000000'],
    ['holds the last pixel into a delayed byte', [0x40, 0x80], '00000000000011' + '10000000000000'],
    ['cuts a delayed last pixel before a byte that is not', [0xc0, 0x00], '00000000000001' + '00000000000000'],
  ])('%s', (_, bytes, dots) => {
    expect(rowDots(Uint8Array.from(bytes), HGR).join('')).toBe(dots);
  });

  it('ignores bit 7 in DHGR', () => {
    expect(rowDots(Uint8Array.of(0x81, 0x42), DHGR).join('')).toBe('1000000' + '0100001');
  });
});

describe('lo-res', () => {
  it('puts rows at the addresses of text lines, and double lo-res starts with the auxiliary page', () => {
    expect([0, 1, 7, 8, 16, 23].map((row) => 0x400 + rowOffset(row, LORES))).toEqual([
      0x400, 0x480, 0x780, 0x428, 0x450, 0x7d0,
    ]);
    const memory = rowsToMemory(Uint8Array.of(1, 2, 3), DLORES);
    expect([memory.length, memory[0], memory[1024], memory[1]]).toEqual([2048, 1, 2, 3]);
    expect([1016, 1024, 2048].map(videoOfLength)).toEqual([LORES, LORES, DLORES]);
  });

  it('draws the low nibble above the high one, four lines each', () => {
    const rows = new Uint8Array(80).fill(0x21).fill(0x43, 40);
    expect([0, 3, 4, 7, 8, 15].map((y) => scanLine(rows, y, LORES)[0])).toEqual([1, 1, 2, 2, 3, 4]);
  });

  it('gives a colour the same dots in every column, once those in auxiliary memory are rotated right', () => {
    for (let colour = 0; colour < 16; colour++) {
      const expected = Array.from({ length: 560 }, (_, x) => (colour >> (x & 3)) & 1).join('');
      const rotated = (colour >> 1) | ((colour & 1) << 3);
      expect(rowDots(new Uint8Array(40).fill(colour), LORES).join('')).toBe(expected);
      expect(
        rowDots(
          new Uint8Array(80).map((_, at) => (at & 1 ? colour : rotated)),
          DLORES,
        ).join(''),
      ).toBe(expected);
    }
  });
});
