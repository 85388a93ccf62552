import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { conversionSchema } from '../../src/contract/options/conversion.js';
import { convert, render } from '../../src/main/library.js';
import { blinkingGif } from '../support/animation.js';
import { tinyPicture } from '../support/http.js';
import { HGRD, scratchFolder } from '../support/service.js';

const [picture, other] = [await tinyPicture(1), await tinyPicture(2)];
const screenOf = async (bytes: Buffer, options = {}) => Buffer.from((await convert(bytes, options)).bin);

function folderWith(files: Record<string, Uint8Array | string> = {}) {
  const cwd = scratchFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  return {
    cwd,
    hgrd(line: string, input?: Uint8Array) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [HGRD, ...line.split(' ')], {
        cwd,
        input,
        env: {},
      });
      return { status, stdout, stderr: String(stderr) };
    },
    read: (path: string) => readFileSync(join(cwd, path)),
    list: (path: string) => readdirSync(join(cwd, path), { recursive: true }).sort(),
  };
}

describe('hgrd convert', () => {
  it('mirrors a folder, resolves clashes, and passes over what is not a picture', async () => {
    const { hgrd, read, list } = folderWith({
      'art/a.jpg': picture,
      'art/a.png': other,
      'art/level/B.PNG': picture,
      'art/.DS_Store': 'x',
      'art/notes.txt': 'x',
    });
    const { status, stdout, stderr } = hgrd('convert --invert art -o out --sepia=false --beam-width 8');
    expect([status, String(stdout), stderr]).toEqual([
      0,
      '',
      'skipped: art/notes.txt: not named as a picture\nConverted 3 of 3 pictures.\n',
    ]);
    expect(list('out')).toEqual(['a-2.bin', 'a.bin', 'level', 'level/B.bin']);
    expect(read('out/a-2.bin')).toEqual(await screenOf(other, { invert: true, beamWidth: 8 }));
  });

  it('converts the rest, lists the failures and exits with 1', () => {
    const { hgrd, list } = folderWith({ 'good.png': picture, 'bad\u001b.png': 'text' });
    const { status, stdout, stderr } = hgrd('convert good.png bad\u001b.png missing.png -o out --json');
    expect([status, list('out')]).toEqual([1, ['good.bin']]);
    expect(stderr).toMatch(/failed: bad\\u001b.png: .*text.*\nfailed: missing.png: .*no such file/);
    expect(JSON.parse(String(stdout)).pictures).toMatchObject([
      { input: 'good.png', status: 'succeeded', files: ['out/good.bin'] },
      { status: 'failed', error: { code: 'not-a-picture' } },
      { status: 'failed' },
    ]);
  });

  it('never overwrites an input, under any name', () => {
    const { hgrd, read, cwd } = folderWith({ 'art/a.png': picture, 'b.bin': picture });
    symlinkSync(join(cwd, 'art'), join(cwd, 'link'));
    for (const line of ['art -o art --format png', 'art/a.png -o link --format png', 'b.bin']) {
      expect(hgrd(`convert ${line}`)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('would overwrite an input'),
      });
    }
    expect([read('art/a.png'), read('b.bin')]).toEqual([picture, picture]);
  });

  it('pipes one picture in and one file out', async () => {
    const { hgrd, list } = folderWith();
    expect(hgrd('convert -', picture).stdout).toEqual(await screenOf(picture));
    expect(hgrd('convert - --format bin,png', picture)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('only one file'),
    });
    expect(list('.')).toEqual([]);
  });

  it('writes several formats, frames and disks', async () => {
    const { hgrd, list, read } = folderWith({ 'game/blink.gif': await blinkingGif([100, 100]) });
    const { status, stderr } = hgrd('convert game -o out --frames all --format bin,PNG --disk po');
    expect([status, stderr]).toEqual([0, 'Converted 2 of 2 pictures.\nWrote the disk out/game.po.\n']);
    expect(list('out')).toEqual(['blink-0001.bin', 'blink-0001.png', 'blink-0002.bin', 'blink-0002.png', 'game.po']);
    expect(read('out/game.po').includes(read('out/blink-0002.bin').subarray(0, 512))).toBe(true);
  });

  it.each([
    ['convert a.png --fit squash', 'fit must be one of'],
    ['convert a.png --qualty best', 'Did you mean --quality?'],
    ['convert a.png --format jpeg', 'format must be one or more of bin'],
    ['convert', 'missing required argument'],
  ])('exits with 2 on %s', (line, message) => {
    expect(folderWith().hgrd(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  it('has help for every option and setting', () => {
    const { hgrd } = folderWith();
    const help = String(hgrd('convert --help').stdout);
    for (const name of Object.keys(conversionSchema.shape))
      expect(help).toContain(`--${name.replace(/[A-Z]/, '-$&').toLowerCase()} `);
    expect(String(hgrd('serve --help').stdout)).toContain('OUTBOUND_ALLOW');
  });
});

describe('hgrd render', () => {
  it('draws a screen file to a file, a folder or a pipe', async () => {
    const screen = await screenOf(picture);
    const { hgrd, read } = folderWith({ 'TITLE.BIN': screen });
    const png = Buffer.from(await render(screen, { display: 'green' }));
    for (const place of ['', ' -o out/', ' -o other.png'])
      expect(hgrd(`render TITLE.BIN --display green${place}`).status).toBe(0);
    expect([read('TITLE.png'), read('out/TITLE.png'), read('other.png')]).toEqual([png, png, png]);
    expect(hgrd('render - --display green', screen).stdout).toEqual(png);
    expect([hgrd('render TITLE.BIN -o TITLE.BIN').status, hgrd('render other.png -o x.png').status]).toEqual([1, 1]);
  });
});
