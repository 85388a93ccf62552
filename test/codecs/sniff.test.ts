import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PICTURE_FORMATS } from '../../src/codecs/format.js';
import { PICTURE_EXTENSIONS } from '../../src/codecs/pick.js';
import { sniffPicture } from '../../src/codecs/sniff.js';
import { HgrdError } from '../../src/contract/problems.js';
import { makeFixtures } from '../support/pictures.js';

const fixtures = await makeFixtures();
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const VIDEO_STARTS = {
  mp4: latin1('\0\0\0\x18ftypmp42\0\0\0\0mp42isom'),
  mov: latin1('\0\0\0\x14ftypqt  \0\0\0\0qt  '),
  webm: latin1('\x1aE\xdf\xa3\x01\0\0\0'),
  avi: latin1('RIFF\0\0\0\0AVI LIST'),
  mpegts: latin1('G@\x11\x10'.padEnd(188, '\xff').repeat(4)),
  mpg: latin1('\0\0\x01\xba\x21\0\x01\0'),
  flv: latin1('FLV\x01\x05\0\0\0'),
  wmv: latin1('0&\xb2u\x8ef\xcf\x11'),
  ogg: latin1(`${'OggS'.padEnd(28, '\0')}\x80theora`),
};
const refusal = (code: string, detail: RegExp) =>
  expect.objectContaining({ code, message: expect.stringMatching(detail) });

describe('sniffPicture', () => {
  it.each(Object.keys(fixtures))('knows %s by its content', (name) => {
    const extension = name.slice(name.indexOf('.'));
    expect(PICTURE_FORMATS[sniffPicture(fixtures[name])].extensions).toContain(extension);
    expect(PICTURE_EXTENSIONS).toContain(extension);
  });

  it('has a fixture for every format', () => {
    const files = [...Object.values(fixtures), ...Object.values(VIDEO_STARTS)];
    expect(new Set(files.map(sniffPicture))).toEqual(new Set(Object.keys(PICTURE_FORMATS)));
  });

  it.each(Object.entries(VIDEO_STARTS))('knows %s by its content, but does not pick it from folders', (name, bytes) => {
    expect(sniffPicture(bytes)).toBe(name);
    expect(PICTURE_EXTENSIONS).not.toContain(`.${name}`);
  });

  it('refuses an empty file', () => {
    expect(() => sniffPicture(new Uint8Array())).toThrow(refusal('empty-file', /empty/));
  });

  it.each([
    [/text/, Buffer.from('Café, 写真\n')],
    [/text/, Buffer.from('\ufeffNotes', 'utf16le')],
    [/text/, Buffer.from('BMW and P1 cars')],
    [/text/, Buffer.alloc(8192, 'some words\n')],
    [/web page/, Buffer.from('<!DOCTYPE html><html><body><svg></svg>')],
    [/`url`/, Buffer.from('data:image/png;base64,AAAA')],
    [/PDF/, Buffer.concat([latin1('%PDF-1.7\n')], 8192)],
    [/ZIP.*\/batches/, latin1('PK\x03\x04\x14\0\0\0')],
    [/compressed/, gzipSync('words')],
    [/video.*MP4 or WebM/, latin1('.RMF\0\0\0\x12')],
    [/sound/, latin1(`${'OggS'.padEnd(28, '\0')}\x01vorbis`)],
    [/text/, Buffer.alloc(1000, 'G')],
    [/JPEG, PNG/, Buffer.alloc(5000, 0x81)],
  ])('says what else a file is: %s', (detail, bytes) => {
    expect(() => sniffPicture(bytes)).toThrow(refusal('not-a-picture', detail));
  });

  const screen = Buffer.alloc(8192, '\xd5\xaa', 'latin1');
  const appleSingleHead = Buffer.from(`0005160000020000${'00'.repeat(16)}0001000000010000002600002000`, 'hex');
  it.each([
    ['raw', screen],
    ['black', Buffer.alloc(8192)],
    ['white', Buffer.alloc(8192, 0x7f)],
    ['green, which is all printable', Buffer.alloc(8192, '*U')],
    ['short', screen.subarray(0, 8184)],
    ['double', Buffer.concat([screen, screen])],
    ['DOS', Buffer.concat([latin1('\0\x20\0\x20'), screen])],
    ['AppleSingle', Buffer.concat([appleSingleHead, screen])],
    ['LZ4FH', latin1('\x66\x1f\0\xec\0\0\x0f\xfe')],
  ])('points a screen to /render: %s', (_, bytes) => {
    expect(() => sniffPicture(bytes)).toThrow(refusal('screen-file', /POST \/render.*hgrd render/));
  });

  it('is not fooled by a screen that starts with a two-byte signature', () => {
    const screens = ['\xff\x0a', 'BM', 'PK', '\x1f\x8b'].map((start) => Buffer.concat([latin1(start), screen], 8192));
    for (const bytes of screens) expect(() => sniffPicture(bytes)).toThrow(refusal('screen-file', /render/));
  });

  it.each(['plain.png', 'photo.jxl'])('takes %s, padded to the length of a screen, for a picture', (name) => {
    expect(sniffPicture(Buffer.concat([fixtures[name]], 8192))).toBe(sniffPicture(fixtures[name]));
  });

  it('throws nothing but HgrdError', () => {
    const starts = fc.constantFrom(...Object.values(fixtures));
    const property = fc.property(starts, fc.nat(40), fc.uint8Array(), (start, length, rest) => {
      try {
        expect(PICTURE_FORMATS).toHaveProperty(sniffPicture(Buffer.concat([start.subarray(0, length), rest])));
      } catch (error) {
        expect(error).toBeInstanceOf(HgrdError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
