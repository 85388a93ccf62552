import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rowDots } from '../../src/core/screen/dots.js';
import { bytesPerRow, memoryToRows, rowOffset, rowsToMemory, videoOfLength } from '../../src/core/screen/memory.js';

describe('screen memory', () => {
  it('puts rows at their documented addresses', () => {
    const addresses = [0, 1, 8, 64, 128, 191].map((y) => 0x2000 + rowOffset(y));
    expect(addresses).toEqual([0x2000, 0x2400, 0x2080, 0x2028, 0x2050, 0x3fd0]);
  });

  it('fills every byte but the holes', () => {
    const memory = rowsToMemory(new Uint8Array(192 * 40).fill(1), 'hgr');
    expect(memory).toEqual(Uint8Array.from({ length: 8192 }, (_, at) => (at % 128 < 120 ? 1 : 0)));
  });

  it('alternates DHGR bytes between the auxiliary bank and the main one', () => {
    const memory = rowsToMemory(Uint8Array.of(1, 2, 3, 4), 'dhgr');
    expect([memory.length, memory[0], memory[8192], memory[1], memory[8193]]).toEqual([16384, 1, 2, 3, 4]);
  });

  it.each(['hgr', 'dhgr'])('reads back the %s rows that it laid out, from a short file too', (video) => {
    const length = 192 * bytesPerRow(video);
    const [rows] = fc.sample(fc.uint8Array({ minLength: length, maxLength: length }), { seed: 1, numRuns: 1 });
    const memory = rowsToMemory(rows, video);
    expect(memoryToRows(memory, video)).toEqual(rows);
    expect(memoryToRows(memory.subarray(0, -8), video)).toEqual(rows);
  });

  it('tells the mode from the length', () => {
    const videos = [8183, 8184, 8192, 8193, 16384, 16385].map(videoOfLength);
    expect(videos).toEqual([undefined, 'hgr', 'hgr', undefined, 'dhgr', undefined]);
  });
});

describe('dots', () => {
  it.each([
    ['doubles each pixel', [0x05], '11001100000000'],
    ['delays a byte whose bit 7 is set', [0x85], '01100110000000'],
    ['holds the last pixel into a delayed byte', [0x40, 0x80], '00000000000011' + '10000000000000'],
    ['cuts a delayed last pixel before a byte that is not', [0xc0, 0x00], '00000000000001' + '00000000000000'],
  ])('%s', (_, bytes, dots) => {
    expect(rowDots(Uint8Array.from(bytes), 'hgr').join('')).toBe(dots);
  });

  it('ignores bit 7 in DHGR', () => {
    expect(rowDots(Uint8Array.of(0x81, 0x42), 'dhgr').join('')).toBe('1000000' + '0100001');
  });
});
