import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HGR } from '../../src/apple2/modes/hgr.js';
import { memoryToRows, rowsToMemory } from '../../src/apple2/screen/memory.js';
import { packLz4fh, packScreen, unpackLz4fh } from '../../src/apple2-files/lz4fh.js';
import { randomBytes } from './artworks.js';

const unpack = (stream: Uint8Array) => Buffer.from(unpackLz4fh(stream));

/** The length of the shortest stream, by trying every chunk at every position. */
function shortestLength(data: Buffer) {
  const fromHere = Array(data.length + 1).fill(Number.POSITIVE_INFINITY);
  for (let at = data.length; at >= 0; at--) {
    for (let end = at; end <= Math.min(data.length, at + 255); end++) {
      const head = 1 + (end - at >= 15 ? 1 : 0) + (end - at);
      const tails = [end === data.length ? 1 : 1 + fromHere[end]];
      for (let match = 4; match <= 255 && end + match <= data.length; match++) {
        if (data.indexOf(data.subarray(end, end + match)) >= end) break;
        tails.push((match >= 19 ? 3 : 2) + fromHere[end + match]);
      }
      fromHere[at] = Math.min(fromHere[at], head + Math.min(...tails));
    }
  }
  return 1 + fromHere[0];
}

const repetitive = (maxRepeats: number, maxLength: number) =>
  fc
    .array(fc.tuple(fc.uint8Array({ max: 2, minLength: 1, maxLength: 5 }), fc.integer({ min: 1, max: maxRepeats })), {
      maxLength,
      size: 'max',
    })
    .map((runs) => Buffer.concat(runs.flatMap(([piece, times]) => Array(times).fill(piece))).subarray(0, 8192));

describe('LZ4FH', () => {
  it('reads a stream worked out from the format', () => {
    // Two literals and six bytes from offset 0; a literal and no match; 20 bytes from offset 8; the end.
    const stream = Buffer.from('66 22 552a 0000 1f 07 fd 0f 01 0800 0f fe'.replaceAll(' ', ''), 'hex');
    expect(unpack(stream).toString('hex')).toBe('552a'.repeat(4) + '07'.repeat(21));
  });

  it('finds the shortest stream that there is', () => {
    const property = fc.property(
      repetitive(8, 6),
      (data) => void expect(packLz4fh(data)).toHaveLength(shortestLength(data)),
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('unpacks to what was packed, with long runs of matches and of literals', () => {
    const property = fc.property(repetitive(200, 12), fc.nat(700), (runs, noise) => {
      const data = Buffer.concat([randomBytes(noise, noise), runs]).subarray(0, 8192);
      expect(unpack(packLz4fh(data)).equals(data)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('changes only the holes of a screen, to suit it', () => {
    const rows = Buffer.alloc(7680, Buffer.from([0x2a, 0x55]));
    const memory = rowsToMemory(rows, HGR);
    const stream = packScreen(memory);
    expect(Buffer.from(memoryToRows(unpack(stream), HGR))).toEqual(rows);
    expect(stream.length).toBeLessThan(packLz4fh(Buffer.from(memory.subarray(0, 8184))).length);
  });
});
