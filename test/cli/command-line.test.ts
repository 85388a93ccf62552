import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { conversionSchema } from '../../src/contract/options/conversion.js';
import { convert, render } from '../../src/main/library.js';
import { folderWith, other, picture, screenOf } from '../support/folder.js';
import { makeZip } from '../support/zip.js';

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
      'skipped: art/notes.txt: not a picture\nConverted 3 of 3 pictures.\n',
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

  it('writes the one file that -o names, in the format of its ending', async () => {
    const { hgrd, list, read } = folderWith({ 'a.png': picture, 'logo.png': other });
    const { stdout } = hgrd('convert a.png -o new/PIC.BIN --greyscale false --ROTATE -90 --caption --invert --json');
    const expected = await convert(picture, { rotate: 270, caption: '--invert' });
    expect(read('new/PIC.BIN').equals(expected.bin)).toBe(true);
    expect(JSON.parse(String(stdout))).toMatchObject({
      options: expected.options,
      pictures: [{ files: ['new/PIC.BIN'] }],
    });

    hgrd('convert a.png -o new/preview.png --overlay logo.png --overlay-size 30');
    expect(read('new/preview.png').equals((await convert(picture, { overlay: other, overlaySize: 30 })).png)).toBe(
      true,
    );
    expect(list('new')).toEqual(['PIC.BIN', 'preview.png']);
  });

  it('takes a ZIP as it takes a folder', async () => {
    const zip = makeZip([
      { name: 'level/b.png', content: other },
      { name: '../../a.png', content: picture },
      { name: Buffer.from('\x8f.png', 'latin1'), content: picture },
      { name: 'bad.png', content: picture, checksum: 1 },
      { name: 'notes.txt', content: Buffer.from('Notes') },
      ...['__MACOSX/._a.png', '.hidden/c.png', 'inner.zip'].map((name) => ({ name, content: picture })),
    ]);
    const { hgrd, list, read } = folderWith({ 'art.zip': zip, 'cut.zip': zip.subarray(0, 99) });
    const { status, stderr } = hgrd('convert art.zip cut.zip -o out.v2 --name-encoding cp866');
    expect([status, list('out.v2')]).toEqual([1, ['a.bin', 'hidden', 'hidden/c.bin', 'level', 'level/b.bin', 'П.bin']]);
    expect(read('out.v2/level/b.bin').equals(await screenOf(other))).toBe(true);
    expect(stderr.split('\n')).toEqual([
      'skipped: art.zip/notes.txt: not a picture',
      'Converted 4 of 7 pictures.',
      expect.stringMatching(/^failed: art.zip\/bad.png: .*damaged/),
      expect.stringMatching(/^failed: art.zip\/inner.zip: A ZIP inside a ZIP/),
      expect.stringMatching(/^failed: cut.zip: .*cut short/),
      '',
    ]);
  });

  it('cuts a sheet, and reports the size that it found for the cells', async () => {
    const { hgrd, read } = folderWith({ 'tiles.png': picture });
    const { stdout } = hgrd('convert tiles.png --mode sprite --sheet 2x2 --no-mask -f bin,asm --json');
    const { options } = JSON.parse(String(stdout)).pictures[0];
    expect(options).toMatchObject({ width: 2, height: 2, mask: false });
    const again = await convert(picture, { ...options, name: 'tiles' });
    expect([read('tiles.bin').length, read('tiles.s')]).toEqual([4 * 2, Buffer.from(await again.file('asm'))]);
  });

  it('keeps the time limit when it converts in its own process', () => {
    const { hgrd, list } = folderWith({ 'a.png': picture });
    const line = 'convert a.png --mode dhgr --quality best --beam-width 256';
    const { status, stderr } = hgrd(line, undefined, { JOB_TIMEOUT_SECONDS: '0.1' });
    expect([status, stderr, list('.')]).toEqual([1, expect.stringContaining('stopped after 0.1 s'), ['a.png']]);
  });

  it.each([
    ['convert a.png --fit squash', 'fit must be one of'],
    ['convert a.png --qualty best', 'Did you mean --quality?'],
    ['convert a.png --format jpeg', 'format must be one or more of bin'],
    ['convert a.png b.png -o PIC.BIN', 'PIC.BIN can take only one file'],
    ['convert', 'missing required argument'],
  ])('exits with 2 on %s', (line, message) => {
    expect(folderWith().hgrd(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  it('has a short help, whose flags are real', () => {
    const { hgrd } = folderWith();
    const [short, all] = ['convert --help', '--help all'].map((line) => String(hgrd(line).stdout));
    expect(short.split('\n').length).toBeLessThan(40);
    for (const flag of short.match(/--[a-z-]+/g)) expect(all).toContain(`${flag} `);
  });

  it('does not convert its own results on a second run, but takes any other picture', async () => {
    const { hgrd, read, list, cwd } = folderWith({ 'a.jpg': picture });
    const line = 'convert . --frames all --mode lores --format png,gif,webp';
    for (const _ of [1, 2]) expect(hgrd(line)).toMatchObject({ status: 0, stderr: 'Converted 1 of 1 picture.\n' });
    expect(list('.')).toEqual(['a.gif', 'a.jpg', 'a.png', 'a.webp']);
    for (const name of ['a.gif', 'a.png', 'a.webp'])
      expect(
        (await sharp(read(name), { failOn: 'warning' }).raw().toBuffer({ resolveWithObject: true })).info.width,
      ).toBe(560);
    writeFileSync(join(cwd, 'a.png'), other);
    expect([hgrd(line).status, read('a.png')]).toEqual([1, other]);
  });

  it('expands patterns, as a Windows shell does not', () => {
    const files = ['a.png', 'B.PNG', 'c.jpg', 'art (1)/[d].png', 'art (1)/deep/[e].png', 'out/old.png'];
    const { hgrd, list } = folderWith(Object.fromEntries(files.map((name) => [name, picture])));
    const { status, stderr } = hgrd('convert *.png a.png art*/**/[?].png o*/*.png *.tga -o out --mode lores');
    expect([status, stderr]).toEqual([1, 'Converted 4 of 5 pictures.\nfailed: *.tga: No file matches it.\n']);
    expect(list('out').filter((name) => name.endsWith('.bin'))).toEqual([
      'B.bin',
      'a.bin',
      'art (1)/[d].bin',
      'art (1)/deep/[e].bin',
    ]);
  });

  it('prints the cause of an internal fault', () => {
    const breakSharp = `const Module = require('node:module');
      const load = Module.prototype.require;
      Module.prototype.require = function (name) {
        if (/sharp/.test(name)) throw new Error('No sharp for this processor');
        return load.call(this, name);
      };`;
    const { hgrd, cwd } = folderWith({ 'a.png': picture, 'break.cjs': breakSharp });
    const { status, stderr } = hgrd('convert a.png', undefined, { NODE_OPTIONS: `-r ${join(cwd, 'break.cjs')}` });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/failed: a.png: .*No sharp for this processor\n$/)]);
  });

  it('has help for every option and setting', () => {
    const { hgrd } = folderWith();
    const help = String(hgrd('convert --help all').stdout);
    for (const name of Object.keys(conversionSchema.shape))
      expect(help).toContain(`--${name.replace(/[A-Z]/g, '-$&').toLowerCase()} `);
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
    expect(hgrd('render TITLE.BIN -o x.gif')).toMatchObject({ status: 2, stderr: expect.stringContaining('only PNG') });
  });
});
