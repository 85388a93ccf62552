import { execFileSync } from 'node:child_process';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { readCommand } from '../../src/cli/convert-flags.js';
import { fileInput } from '../../src/cli/inputs.js';
import { planItems } from '../../src/cli/plan.js';
import { MAX_FRAMES } from '../../src/contract/options/animation.js';
import { convert } from '../../src/main/library.js';
import { aseprite, cel, layer } from '../codecs/aseprite-writer.js';
import { folderWith, other, picture } from '../support/folder.js';
import { quarters } from '../support/pictures.js';
import { findProgram } from '../support/programs.js';

const ffmpeg = findProgram('ffmpeg');
const blinkingGif = (delay: number[]) =>
  sharp([picture, other], { join: { animated: true } })
    .gif({ delay })
    .toBuffer();

describe('hgrd convert --frames all', () => {
  it('writes several formats, frames and disks', async () => {
    const { hgrd, list, read } = folderWith({ 'game/blink.gif': await blinkingGif([100, 100]) });
    const { status, stderr } = hgrd('convert game -o out --frames all --format bin,PNG --disk po');
    expect([status, stderr]).toEqual([0, 'Converted 2 of 2 pictures.\nWrote the disk out/game.po.\n']);
    expect(list('out')).toEqual(['blink-0001.bin', 'blink-0001.png', 'blink-0002.bin', 'blink-0002.png', 'game.po']);
    expect(read('out/game.po').includes(read('out/blink-0002.bin').subarray(0, 512))).toBe(true);
  });

  it('reports each frame, beside a still and a looping preview', async () => {
    const { hgrd, list, read } = folderWith({ 'in/blink.gif': await blinkingGif([100, 200]), 'in/still.png': picture });
    const { stdout, stderr } = hgrd('convert in -o out --frames all --fps 10 --mode lores -f dos,gif --json');
    expect(stderr).toBe('Converted 4 of 4 pictures.\n');
    expect(JSON.parse(String(stdout)).pictures).toMatchObject([
      ...[0, 1, 1].map((frame, index) => ({ frame, files: [`out/blink-000${index + 1}.dos`], delaysMs: [100] })),
      { input: 'in/blink.gif', files: ['out/blink.gif'], delaysMs: [100, 100, 100] },
      { input: 'in/still.png', files: ['out/still.dos', 'out/still.gif'] },
    ]);
    const { delay = [] } = await sharp(read('out/blink.gif')).metadata();
    expect([list('out').length, read('out/still.dos').length, delay.reduce((a, b) => a + b)]).toEqual([6, 1028, 300]);
  });

  it('writes the screens end to end when one file is asked for', async () => {
    const gif = await blinkingGif([100, 200]);
    const { bin, delaysMs, file } = await convert(gif, { frames: 'all', mode: 'lores' });
    expect([bin.length, delaysMs]).toEqual([2048, [100, 200]]);
    expect(Buffer.from(await file('bin', { frame: 1 })).equals(bin.subarray(1024))).toBe(true);
    expect(folderWith().hgrd('convert - --frames all --mode lores', gif).stdout.equals(bin)).toBe(true);
  });

  it.skipIf(!ffmpeg)('takes a video and an Aseprite file', () => {
    const drawing = quarters();
    const sprite = aseprite(drawing, [[layer(), cel(0, drawing)], [cel(0, drawing, { x: 9 })]], { delaysMs: [50, 70] });
    const { cwd, hgrd, read } = folderWith({ 'art/hero.aseprite': sprite });
    execFileSync(ffmpeg, '-v error -f lavfi -i testsrc=d=1:r=5:s=32x24 -pix_fmt yuv420p clip.mp4'.split(' '), { cwd });
    const { stdout } = hgrd('convert art clip.mp4 --frames all --duration 0.6 --join --mode lores --json');
    expect(JSON.parse(String(stdout)).pictures.map(({ delaysMs }) => delaysMs)).toEqual([
      [50, 70],
      [200, 200, 200],
    ]);
    expect([read('hero.bin').length, read('clip.bin').length]).toEqual([2048, 3072]);
  });

  it('fills as many disks as are needed', async () => {
    const { hgrd, list } = folderWith({ 'blink.gif': await blinkingGif([500, 500]) });
    const { status } = hgrd(
      'convert blink.gif -o out --frames all --join --fps 10 --mode dhgr --quality fast --disk po',
    );
    expect([status, list('out')]).toEqual([0, ['blink-1.po', 'blink-2.po', 'blink.bin']]);
  });

  it('takes the frames of a GIF that is too long for one animation one by one', () => {
    const frames = Array.from({ length: MAX_FRAMES + 1 }, (_, frame) => frame);
    const items = planItems([fileInput('long.gif')], [frames], readCommand(['long.gif'], { frames: 'all' }));
    expect(items.map(({ still }) => still)).toEqual(frames);
    expect(items[MAX_FRAMES].place.name).toMatch(/^long-0601\./);
  });
});
