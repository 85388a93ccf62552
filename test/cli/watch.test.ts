import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, other, picture, screenOf } from '../support/folder.js';
import { HGRD, startProgram } from '../support/service.js';

it('hgrd convert --watch converts what changes and nothing else, and outlives a bad file', async () => {
  const { cwd, read, list } = folderWith({ 'a.jpg': picture, 'b.jpg': picture });
  const flags = ['-o', cwd, '--watch', '--json', '--format', 'bin,png', '--disk', 'po', '--name', 'game'];
  const { log, stop } = await startProgram(
    process.execPath,
    [HGRD, 'convert', cwd, ...flags],
    { CONCURRENCY: '1' },
    /^Watching/,
  );
  const reports = () => (log().match(/^\{.*/gm) ?? []).map((line) => JSON.parse(line));
  const round = async (number: number, change: () => void) => {
    change();
    await expect.poll(() => reports().length, { timeout: 60_000 }).toBe(number);
    return reports()[number - 1].pictures.map(({ input, status }) => `${input.slice(cwd.length + 1)} ${status}`);
  };
  // As editors save: under another name, which then takes the file's place.
  const save = (name: string, content: Uint8Array | string) => {
    writeFileSync(join(cwd, '.saving'), content);
    renameSync(join(cwd, '.saving'), join(cwd, name));
  };
  const [first, second] = [await screenOf(picture), await screenOf(other)];
  const diskHolds = () => [first, second].map((screen) => read('game.po').includes(screen.subarray(0, 512)));

  expect(await round(1, () => {})).toEqual(['a.jpg succeeded', 'b.jpg succeeded']);
  expect(await round(2, () => save('c.jpg', 'text'))).toEqual(['c.jpg failed']);
  expect(await round(3, () => save('b.jpg', other))).toEqual(['b.jpg succeeded']);
  expect([read('b.bin').equals(second), diskHolds()]).toEqual([true, [true, true]]);
  expect(await round(4, () => rmSync(join(cwd, 'a.jpg')))).toEqual([]);
  expect(diskHolds()).toEqual([false, true]);
  expect(await round(5, () => rmSync(join(cwd, 'b.bin')))).toEqual(['b.jpg succeeded']);
  expect(await round(6, () => rmSync(join(cwd, 'game.po')))).toEqual([]);
  await stop('SIGINT');
  expect(list('.')).toEqual(['a.bin', 'a.png', 'b.bin', 'b.jpg', 'b.png', 'c.jpg', 'game.po']);
});
