import { execFile, execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { type Drawing, rowsOf } from '../support/picture-writers.js';
import { flat, QUARTER_COLOURS, quarters } from '../support/pictures.js';
import { findProgram } from '../support/programs.js';
import { bitmapOf, decode, expectColour, expectColours, open, pixelAt, refusal } from './decoding.js';

const [RED, GREEN, BLUE, WHITE] = QUARTER_COLOURS;
const H264 = '-c:v libx264 -preset veryfast -crf 10 -pix_fmt yuv420p';
const VP9 = '-c:v libvpx-vp9 -deadline realtime -crf 10 -pix_fmt yuv420p';
const folder = mkdtempSync(join(tmpdir(), 'hgrd-video-'));
afterAll(() => rmSync(folder, { recursive: true }));

function ffmpeg(line: string, name: string, input?: Buffer) {
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...line.split(' '), name], { cwd: folder, input, stdio: 'pipe' });
  return readFileSync(join(folder, name));
}

/** At ten frames a second. */
function film(frames: Drawing[], encoding: string, name: string) {
  const pixels = Buffer.concat(frames.flatMap((frame) => rowsOf(frame, [0, 1, 2, 3])));
  return ffmpeg(
    `-f rawvideo -pix_fmt rgba -s ${frames[0].width}x${frames[0].height} -r 10 -i - ${encoding}`,
    name,
    pixels,
  );
}

/** Frame N is the grey 6N. */
const counting = (encoding: string, name: string) =>
  film(
    Array.from({ length: 40 }, (_, frame) => flat([6 * frame, 6 * frame, 6 * frame])),
    encoding,
    name,
  );

async function numbersPlayed(bytes: Uint8Array, frames: number[], terms = {}) {
  const numbers = [];
  for await (const source of (await open(bytes, terms)).play(frames)) {
    numbers.push(Math.round(pixelAt(await bitmapOf(source), 9, 9)[1] / 6));
  }
  return numbers;
}

describe.skipIf(!findProgram('ffmpeg'))('video', () => {
  it.each([
    ['h264.mp4', H264],
    ['hevc.mov', '-c:v libx265 -preset ultrafast -crf 10 -pix_fmt yuv420p'],
    ['vp9.webm', VP9],
    ['av1.mp4', '-c:v libaom-av1 -cpu-used 8 -crf 10 -pix_fmt yuv420p'],
  ])('reads %s', async (name, encoding) => {
    const picture = await decode(film([quarters(), flat(RED)], encoding, name));
    expectColours(picture, QUARTER_COLOURS, 6);
    expect(picture.warnings).toEqual([]);
  });

  it('counts from the cut in a clip that was trimmed without encoding it again', async () => {
    counting(`${H264} -g 20`, 'whole.mp4');
    const bytes = ffmpeg('-ss 0.7 -i whole.mp4 -c copy', 'trimmed.mp4');
    expect((await open(bytes)).delaysMs).toEqual(Array(33).fill(100));
    expect(await numbersPlayed(bytes, [0, 32])).toEqual([7, 39]);
    expectColour(pixelAt(await decode(bytes, { frame: 5 }), 9, 9), [72, 72, 72], 2);
  });

  it('keeps uneven times, however short, and adds no frames', async () => {
    const timing = '-vf settb=1/1000,setpts=5*N*N*N -fps_mode passthrough -enc_time_base 1:1000';
    const bytes = counting(`${H264} -bf 0 ${timing}`, 'uneven.mp4');
    expect((await open(bytes)).delaysMs.slice(0, 3)).toEqual([5, 35, 95]);
    expect(await numbersPlayed(bytes, [0, 1, 2, 3])).toEqual([0, 1, 2, 3]);
  });

  it('is upright, with square pixels', async () => {
    const bytes = film([quarters()], `${H264} -vf setsar=2`, 'turned.mp4');
    // The track's matrix, as a phone held upright writes it: a quarter turn clockwise.
    bytes.write('000000000001000000000000ffff000000000000', bytes.indexOf('tkhd') + 44, 'hex');
    const picture = await decode(bytes);
    expect([picture.width, picture.height]).toEqual([48, 128]);
    expectColours(picture, [BLUE, RED, WHITE, GREEN], 6);
  });

  it('keeps the shape of frames that change size, between bars', async () => {
    const parts = [flat(RED, 96, 48), flat(WHITE, 48, 96)].map((frame, index) =>
      film(Array(4).fill(frame), `${VP9} -output_ts_offset ${0.4 * index}`, `part${index}.webm`),
    );
    writeFileSync(join(folder, 'parts.txt'), parts.map((_, index) => `file part${index}.webm\n`).join(''));
    const rows = [];
    for await (const source of (await open(ffmpeg('-f concat -i parts.txt -c copy', 'sizes.webm'))).play([3, 4])) {
      const bitmap = await bitmapOf(source);
      rows.push([2, 33, 38, 57, 62].map((x) => pixelAt(bitmap, x, 24)[0] > 200));
    }
    expect(rows).toEqual([Array(5).fill(true), [false, false, true, true, false]]);
  });

  it('is not stretched by the crop that its container states', async () => {
    const bytes = film([quarters(96, 48)], H264, 'cropped.mp4');
    // The box for the pixels' shape is the last that describes the picture, and the moov box comes last of all.
    const clap = Buffer.alloc(40);
    for (const [index, value] of [40, 0x636c6170, 48, 1, 48, 1, 0, 1, 0, 1].entries())
      clap.writeUInt32BE(value, 4 * index);
    const start = bytes.lastIndexOf('avcC') - 4;
    for (const type of ['moov', 'trak', 'mdia', 'minf', 'stbl', 'stsd', 'avc1']) {
      const length = bytes.lastIndexOf(type, start) - 4;
      bytes.writeUInt32BE(bytes.readUInt32BE(length) + clap.length, length);
    }
    const picture = await decode(Buffer.concat([bytes.subarray(0, start), clap, bytes.subarray(start)]));
    const version = execFileSync('ffmpeg', ['-version'], { encoding: 'utf8' });
    const isCropped = !/^ffmpeg version n?([56]\.|7\.0)/.test(version);
    expect([picture.width, picture.height]).toEqual([isCropped ? 48 : 96, 48]);
    expectColours(picture, QUARTER_COLOURS, 6);
  });

  it.each([
    ['reserved', 3, []],
    ['bt2020c', 10, []],
    ['YCgCo', 8, ['not-drawn']],
  ])('reads a clip whose colour matrix is %s', async (name, matrix, warnings) => {
    const greys = [40, 100, 160, 220].map((level) => [level, level, level]);
    const tag = `-bsf:v h264_metadata=matrix_coefficients=${matrix}`;
    const picture = await decode(film([quarters(64, 48, greys)], `${H264} ${tag}`, `${name}.mp4`));
    expectColours(picture, greys, 4);
    expect(picture.warnings.map(({ code }) => code)).toEqual(warnings);
  });

  it('obeys TMPDIR, leaves nothing there, and owns the fault if it cannot be used', async () => {
    const bytes = film([quarters()], H264, 'temporary.mp4');
    const temporary = mkdtempSync(join(folder, 'temporary-'));
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('TMPDIR', join(temporary, 'missing'));
    await expect(decode(bytes)).rejects.toEqual(refusal('internal-error', /temporary folder.*TMPDIR/));
    vi.stubEnv('TMPDIR', temporary);
    expectColours(await decode(bytes), QUARTER_COLOURS, 6);
    expect(readdirSync(temporary)).toEqual([]);
  });

  it('takes untagged HD for BT.709, and shrinks it to the detail asked for', async () => {
    const bytes = film([quarters()], `${H264} -vf scale=1280:720:out_color_matrix=bt709,setsar=1`, 'hd.mp4');
    const bitmap = await bitmapOf(await (await open(bytes)).open(0), { width: 320, height: 180 });
    expect([bitmap.width, bitmap.height]).toEqual([320, 180]);
    expectColours(bitmap, QUARTER_COLOURS, 6);
  });

  it('tone-maps HLG', async () => {
    // By BT.2408, 38% is an 18% grey card and 75% a white page.
    const greys = [97, 191, 255, 0].map((level) => [level, level, level]);
    const tags = '-vf setparams=color_primaries=bt2020:color_trc=arib-std-b67:colorspace=bt2020nc';
    const picture = await decode(film([quarters(64, 48, greys)], `${H264} ${tags}`, 'hlg.mp4'));
    expectColours(
      picture,
      [100, 225, 255, 0].map((level) => [level, level, level]),
      4,
    );
  });

  it("keeps a WebM's transparency", async () => {
    const colours = [RED, [0, 0, 0, 0], BLUE, WHITE];
    expectColours(await decode(film([quarters(64, 48, colours)], `${VP9} -pix_fmt yuva420p`, 'a.webm')), colours, 6);
  });

  it.each([
    ['cut.webm', VP9],
    ['cut-fragments.mp4', `${H264} -g 30 -movflags frag_keyframe+empty_moov+skip_trailer`],
    ['cut.avi', H264],
    ['cut.flv', H264],
    ['cut.wmv', '-c:v wmv2'],
    ['cut.ogv', '-c:v libtheora -g 4'],
    ['cut.mp4', `${H264} -movflags faststart`],
  ])('refuses a truncated %s, unless that is tolerated', async (name, encoding) => {
    const whole = counting(encoding, name);
    const bytes = whole.subarray(0, whole.length - 200);
    await expect(open(bytes)).rejects.toEqual(refusal('damaged-picture', /truncated/));
    expect((await decode(bytes, { tolerant: true })).warnings).toMatchObject([{ code: 'truncated' }]);
  });

  it('names what is wrong with a file that it cannot use', async () => {
    const bytes = film([quarters()], H264, 'plain.mp4');
    await expect(decode(bytes, { maxPixels: 3000 })).rejects.toEqual(refusal('too-many-pixels', /3000 pixels/));
    await expect(open(bytes.subarray(0, 200))).rejects.toEqual(refusal('damaged-picture', /no index.*again as MP4/));
    const sound = ffmpeg('-f lavfi -i sine=d=0.1', 'sound.mp4');
    await expect(open(sound)).rejects.toEqual(refusal('not-a-picture', /sound file/));
    const unknown = Buffer.from(bytes.toString('latin1').replace(/avc[1C]/g, 'zzzz'), 'latin1');
    await expect(decode(unknown)).rejects.toEqual(refusal('unsupported-picture', /codec/));
  });
});

it('says what to install when there is no ffmpeg', async () => {
  const [decoder, encoder] = ['decode/open', 'encode/animation'].map(
    (name) => new URL(`../../dist/codecs/${name}.js`, import.meta.url),
  );
  const program = `
    const tell = ({ code, message }) => console.log(code, message);
    await (await import('${decoder}')).openPicture(Buffer.from('\\0\\0\\0\\x10ftypisom'), { maxPixels: 9 }).catch(tell);
    const draw = () => ({ width: 400, height: 400, channels: 3, data: new Uint8Array(480000) });
    await (await import('${encoder}')).encodeAnimation('mp4', { delaysMs: [50, 50], draw }).catch(tell);`;
  writeFileSync(join(folder, 'bare.mjs'), program);
  const { stdout } = await promisify(execFile)(process.execPath, ['bare.mjs'], { cwd: folder, env: { PATH: folder } });
  expect(stdout).toMatch(/^video-unavailable .*apt install ffmpeg.*\nformat-unavailable .*apt install ffmpeg/);
});
