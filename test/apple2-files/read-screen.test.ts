import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { wrapAppleSingle } from '../../src/apple2-files/apple-single.js';
import { readScreen } from '../../src/apple2-files/read-screen.js';
import { canHold } from '../../src/contract/format-fit.js';
import { HgrdError } from '../../src/contract/problems.js';
import { artwork, bytesOf, fileOf } from './artworks.js';

const title = artwork('title');
const double = artwork('double', 2, { mode: 'dhgr' });

/** All that is seen of a file: its mode, and its memory with the holes emptied. */
function seen(file: Uint8Array, name?: string) {
  const { mode, memory } = readScreen(file, { name });
  return `${mode} ${Buffer.from(memory.map((byte, at) => (at % 128 < 120 ? byte : 0))).toString('hex')}`;
}
const expected = ({ options, bytes }) => `${options.mode} ${bytes.toString('hex')}`;

describe('reading screens back', () => {
  it.each(['hgr', 'dhgr', 'lores', 'dlores'])('reads every form of %s', (mode) => {
    const subject = artwork('x', 4, { mode });
    for (const format of ['bin', 'dos', 'applesingle', 'fot', 'lz4fh'].filter((format) => canHold(format, mode))) {
      for (const options of [{}, { short: true }, { layout: 'linear' }])
        expect(seen(bytesOf(format, subject, options)), `${format} ${JSON.stringify(options)}`).toBe(expected(subject));
    }
    expect(seen(Buffer.concat([bytesOf('dos', subject), Buffer.alloc(252)]))).toBe(expected(subject));
  });

  it('reads a packed screen inside a wrapper', () => {
    const packed = { ...title, bytes: bytesOf('lz4fh', title) };
    for (const format of ['dos', 'applesingle']) expect(seen(bytesOf(format, packed))).toBe(expected(title));
  });

  it('takes a bare screen that starts like a packed one as it is', () => {
    expect(Buffer.alloc(8192, 0x66).equals(readScreen(Buffer.alloc(8192, 0x66)).memory)).toBe(true);
  });

  it.each(['lores', 'dlores'])("reads Bmp2DHR's rows of %s", (mode) => {
    const subject = artwork('x', 5, { mode });
    const pages = mode === 'dlores' ? [0, 1024] : [0];
    const starts = Array.from({ length: 24 }, (_, row) => 128 * (row % 8) + 40 * Math.floor(row / 8));
    const rows = Buffer.concat(
      starts.flatMap((start) => pages.map((page) => subject.bytes.subarray(page + start).subarray(0, 40))),
    );
    expect(seen(Buffer.from([40 * pages.length, 24, ...rows]))).toBe(expected(subject));
    expect(seen(rows, mode === 'dlores' ? 'X.DLO' : 'X.SLO')).toBe(expected(subject));
  });

  it('names what is wrong with any other file', () => {
    expect(() => readScreen(Buffer.alloc(100))).toThrow(/has 100 bytes/);
    expect(() => readScreen(Buffer.concat([Buffer.from('\x89PNG\r\n', 'latin1')], 8192))).toThrow(/POST \/convert/);
    expect(() => readScreen(Buffer.alloc(32_000))).toThrow(/Super Hi-Res ones 32768/);
    const starts = fc.constantFrom('66', '66f0', '0005160000020000', '');
    const property = fc.property(starts, fc.uint8Array({ maxLength: 80, size: 'max' }), (start, rest) => {
      expect(() => readScreen(Buffer.concat([Buffer.from(start, 'hex'), rest]))).toThrow(HgrdError);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('the mode byte', () => {
  it.each([title, double])('of a FOT in $options.mode says whether it is monochrome', (subject) => {
    for (const options of [{}, { page: 2 }, { typeSuffix: true }]) {
      for (const display of ['ntsc', 'amber']) {
        const { bytes, fileName } = fileOf('fot', subject, { ...options, display });
        expect(readScreen(bytes, { name: fileName }).monochrome, fileName).toBe(display === 'amber');
      }
    }
  });

  it('counts when it is zero only in a file that is known to be a FOT', () => {
    const names = [undefined, 'a.bin', 'A#062000', 'foto', 'a.FOT', 'A#082000'];
    expect(names.map((name) => readScreen(title.bytes, { name }).monochrome)).toEqual([
      false,
      false,
      false,
      false,
      true,
      true,
    ]);
    const wrapped = [6, 8].map((type) => wrapAppleSingle(title.bytes, 'A', type, 0x2000));
    expect(wrapped.map((file) => readScreen(file).monochrome)).toEqual([false, true]);
  });

  it('counts in a nameless file only if it suits the screen and is alone in its hole', () => {
    const isMonochrome = ({ bytes }, ...hole: number[]) =>
      readScreen(Buffer.concat([bytes.subarray(0, 120), Buffer.from(hole), bytes.subarray(120 + hole.length)]))
        .monochrome;
    expect([isMonochrome(double, 2), isMonochrome(double, 6), isMonochrome(title, 4)]).toEqual([true, true, true]);
    const blocks = artwork('x', 1, { mode: 'dlores' });
    const others = [
      isMonochrome(title, 2),
      isMonochrome(double, 2, 2),
      isMonochrome(double, 3),
      isMonochrome(blocks, 2),
    ];
    expect(others).toEqual([false, false, false, false]);
  });

  it('is not looked for in a packed file', () => {
    const { bytes, fileName } = fileOf('lz4fh', { ...title, bytes: Buffer.alloc(8192) }, { typeSuffix: true });
    expect(readScreen(bytes, { name: fileName }).monochrome).toBe(false);
  });
});

describe('PackBytes', () => {
  /** A run of each kind in turn, with what it stands for. */
  const runs = fc
    .tuple(
      fc.integer({ min: 0, max: 3 }),
      fc.integer({ min: 1, max: 64 }),
      fc.uint8Array({ minLength: 64, maxLength: 64 }),
    )
    .map(([kind, count, noise]) => {
      const given = noise.subarray(0, [count, 1, 4, 1][kind]);
      return { packed: [kind * 64 + count - 1, ...given], plain: Buffer.alloc(kind < 2 ? count : 4 * count, given) };
    });

  it('gives one page or two from any runs, bare or wrapped', () => {
    const property = fc.property(
      fc.constantFrom(8192, 16_384),
      fc.array(runs, { maxLength: 30, size: 'max' }),
      (length, some) => {
        const plain = Buffer.concat(
          some.map((run) => run.plain),
          length,
        );
        const packed = some.flatMap((run) => run.packed);
        for (let left = length - some.reduce((sum, run) => sum + run.plain.length, 0); left > 0; left -= 64)
          packed.push(0x40 + Math.min(left, 64) - 1, 0);
        for (const file of [Buffer.from(packed), wrapAppleSingle(Buffer.from(packed), 'A', 8, 0x4000)]) {
          const { mode, memory, monochrome } = readScreen(file, { name: 'a.fot' });
          expect([mode, plain.equals(memory), monochrome]).toEqual([length === 8192 ? 'hgr' : 'dhgr', true, false]);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('is not found in a nearly black double screen, whose zeros would unpack to one page', () => {
    const file = Buffer.alloc(16_384);
    file[250] = 0x40;
    expect(readScreen(file).mode).toBe('dhgr');
  });

  it('is read when it is as long as a bare screen, and refused when it is cut short', () => {
    const file = Buffer.alloc(1024, Buffer.from([0xc3, 0x2a]));
    expect(Buffer.alloc(8192, 0x2a).equals(readScreen(file).memory)).toBe(true);
    expect(() => readScreen(file.subarray(0, 1000))).toThrow(/has 1000 bytes/);
  });
});
