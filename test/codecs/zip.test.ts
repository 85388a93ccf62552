import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ZipFile } from 'yazl';
import { picturesInZip } from '../../src/codecs/pick.js';
import { zipEntries } from '../../src/codecs/zip/read.js';
import { HgrdError } from '../../src/contract/problems.js';
import { tinyPicture } from '../support/http.js';
import { makeZip } from '../support/zip.js';

async function unpack(zip: Buffer) {
  const files: [string, Buffer][] = [];
  const read = async (start: number, length: number) => zip.subarray(start, start + length);
  for await (const { name, content } of zipEntries({ size: zip.length, read }, 'cp437'))
    files.push([name, await buffer(content())]);
  return files;
}

/** One block of fixed codes: a letter, then a match longer than Deflate can state, in Deflate64's 16 extra bits. */
function deflate64Run(letter: number, length: number) {
  const code = (value: number, width: number) => value.toString(2).padStart(width, '0');
  const plain = (value: number, width: number) => [...code(value, width)].reverse().join('');
  const [lastBlock, fixedCodes, length285, distance1, end] = ['1', plain(1, 2), code(0xc5, 8), code(0, 5), code(0, 7)];
  const bits = lastBlock + fixedCodes + code(0x30 + letter, 8) + length285 + plain(length - 4, 16) + distance1 + end;
  return Buffer.from((bits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt([...byte].reverse().join(''), 2)));
}

describe('reading ZIPs', () => {
  it('unpacks Deflate64, whose long matches Deflate would misread', async () => {
    const run = { name: 'a', content: Buffer.alloc(60_000, 'A'), packed: deflate64Run(65, 60_000) };
    const [[, bytes]] = await unpack(makeZip([{ ...run, method: 9 }]));
    expect(bytes.equals(run.content)).toBe(true);
    await expect(unpack(makeZip([{ ...run, method: 8 }]))).rejects.toThrow('damaged');
  });

  it('does not call another method damage', async () => {
    await expect(unpack(makeZip([{ name: 'a', method: 14 }]))).rejects.toThrow('Make the ZIP again with Deflate');
  });

  it("gives back what another library's writer was given", async () => {
    const file = fc.record({ bytes: fc.uint8Array(), compress: fc.boolean(), forceZip64Format: fc.boolean() });
    const roundTrip = fc.asyncProperty(fc.array(file, { maxLength: 3 }), async (files) => {
      const zip = new ZipFile();
      for (const [index, { bytes, ...options }] of files.entries())
        zip.addBuffer(Buffer.from(bytes), `é/${index}`, options);
      zip.end();
      const expected = files.map(({ bytes }, index) => [`é/${index}`, Buffer.from(bytes)]);
      expect(await unpack(await buffer(zip.outputStream))).toEqual(expected);
    });
    await fc.assert(roundTrip, { seed: 1, numRuns: 20 });
  });

  it('gives the right bytes or a problem, whichever byte is damaged', async () => {
    const content = Buffer.from('a picture, a picture, a picture');
    const zip = makeZip([{ name: 'a.png', content }]);
    for (let at = 0; at < zip.length; at++) {
      const damaged = Buffer.from(zip).fill(zip[at] ^ 0x45, at, at + 1);
      const outcome = await unpack(damaged).catch((error) => error);
      if (outcome instanceof HgrdError) expect(outcome.code, `byte ${at}`).toBe('damaged-archive');
      else
        expect(
          outcome.map(([, bytes]) => bytes),
          `byte ${at}`,
        ).toEqual([content]);
    }
  });
});

it('a picture that is named as text is found in a small ZIP, and not looked for in a large one', async () => {
  const content = await tinyPicture();
  const countIn = async (files) => {
    const zip = makeZip(Array.from({ length: files }, (_, index) => ({ name: `${index}.txt`, content })));
    const read = async (start, length) => zip.subarray(start, start + length);
    return (await picturesInZip({ size: zip.length, read })).pictures.length;
  };
  expect([await countIn(2), await countIn(501)]).toEqual([2, 0]);
});
