import { describe, expect, it } from 'vitest';
import { canHold } from '../../src/contract/format-fit.js';
import { APPLE_FORMAT_NAMES } from '../../src/contract/formats.js';
import { animation, artwork, bytesOf, fileOf, sprites } from './artworks.js';

const title = artwork('art/Title Screen.png');
const double = artwork('double', 2, { mode: 'dhgr' });

describe('files', () => {
  it('have names that differ, and carry the ProDOS type when asked', () => {
    const formats = APPLE_FORMAT_NAMES.filter((format) => canHold(format, 'hgr'));
    const namesWith = (options = {}) => formats.map((format) => fileOf(format, title, options).fileName);
    expect(new Set(namesWith()).size).toBe(formats.length);
    expect(namesWith({ typeSuffix: true, page: 2 }).filter((name) => name.includes('#'))).toEqual(
      ['064000', '082000', '088066'].map((type) => `Title Screen#${type}`),
    );
  });

  it('wrap the screen as DOS and AppleSingle lay down', () => {
    expect(bytesOf('dos', title, { short: true })).toEqual(
      Buffer.concat([Buffer.from('0020f81f', 'hex'), title.bytes.subarray(0, 8184)]),
    );
    const header = [
      '00051600 00020000',
      '00'.repeat(16),
      '0003',
      '00000003 0000003e 0000000c',
      '0000000b 0000004a 00000008',
      '00000001 00000052 00002000',
    ];
    const entries = [
      Buffer.from(header.join('').replaceAll(' ', ''), 'hex'),
      Buffer.from('TITLE.SCREEN'),
      Buffer.from('00c3000600004000', 'hex'),
    ];
    expect(bytesOf('applesingle', title, { page: 2 })).toEqual(Buffer.concat([...entries, title.bytes]));
  });

  it('mark the mode of a FOT without touching the result', () => {
    const modes = [
      bytesOf('fot', title, { display: 'green' }),
      bytesOf('fot', title),
      bytesOf('fot', double),
      bytesOf('fot', title, { page: 2 }),
    ];
    expect([...modes, title.bytes].map((file) => file[0x78])).toEqual([0, 1, 3, 5, 0]);
  });

  it('give text that stores the screen through the monitor, whatever the layout', () => {
    const lines = String(bytesOf('hex', title, { page: 2, layout: 'linear' }))
      .trim()
      .split('\n');
    expect([lines.shift(), lines.pop()]).toEqual(['CALL -151', 'C057 C052 C055 C050']);
    const memory = Buffer.alloc(0x10000);
    for (const line of lines) memory.write(line.slice(5).replaceAll(' ', ''), Number.parseInt(line, 16), 'hex');
    expect(memory.subarray(0x4000, 0x6000)).toEqual(title.bytes);
  });

  it('give lo-res its own addresses', () => {
    const blocks = artwork('blocks', 1, { mode: 'dlores' });
    expect(bytesOf('dos', blocks).toString('hex', 0, 4)).toBe('00040008');
    expect(fileOf('bin', blocks, { page: 2, typeSuffix: true }).fileName).toBe('blocks#060800');
    expect(
      [{}, { short: true }, { layout: 'linear' }].map((options) => bytesOf('bin', blocks, options).length),
    ).toEqual([2048, 2040, 1920]);
  });

  it('refuse a mode that they cannot hold, and say what can', () => {
    expect(() => bytesOf('lz4fh', double)).toThrow(/These can: bin, png, dos.*lz4fh holds only hgr, hgr-mixed/);
    expect(() => bytesOf('wav', title, { mode: 'lores' })).toThrow(/wav cannot hold mode=lores/);
    expect(() => bytesOf('po', sprites('ship', 1))).toThrow(/These can: bin, png, asm, c\./);
  });
});

describe('an animation', () => {
  const walk = animation(3);

  it.each([{}, { short: true }, { layout: 'linear' }])("has its frames' own files end to end with %j", (options) => {
    const frames = walk.frames.map((frame) => bytesOf('bin', frame, options));
    expect(bytesOf('bin', walk, options).equals(Buffer.concat(frames))).toBe(true);
  });

  it.each(['bin', 'dos', 'fot', 'hex', 'slideshow'])('gives one frame as %s', (format) => {
    expect(bytesOf(format, walk, { frame: 2 }).equals(bytesOf(format, walk.frames[2]))).toBe(true);
    expect(fileOf(format, walk, { frame: 2 }).fileName).toMatch(/^walk-0003\./);
  });

  it('says what to ask for instead of a file of one screen, or of a frame that is not there', () => {
    expect(() => bytesOf('dos', walk)).toThrow(/cannot hold a whole animation. These can: bin.*one frame/);
    expect(() => bytesOf('bin', walk, { frame: 3 })).toThrow('frame must be from 0 to 2');
  });

  it('is not mistaken for a still that was taken from a later frame of its source', () => {
    expect(bytesOf('bin', title, { frame: 5 }).equals(title.bytes)).toBe(true);
  });
});
