import sharp from 'sharp';
import { expect, it, onTestFinished } from 'vitest';
import { convert } from '../../src/main/library.js';
import { bootMovie } from '../apple2-files/movie/machine.js';
import { deploy } from '../support/deployment.js';
import { folderWith, other, picture } from '../support/folder.js';
import { form } from '../support/http.js';

const gif = await sharp([picture, other], { join: { animated: true } })
  .gif({ delay: [20, 20] })
  .toBuffer();

it('the command, the service and the library make the same movies, which show the limited frames', async () => {
  const service = await deploy('embedded');
  onTestFinished(service.stop);
  const send = (path) =>
    service.post(`${path}?wait=60&frames=all&mode=lores&maxChanges=30`, form(['image', gif, 'a.gif']));
  const { json: job } = await send('/convert');
  const conversion = await convert(gif, { frames: 'all', mode: 'lores', maxChanges: 30 });
  const { hgrd, read } = folderWith({ 'a.gif': gif });
  hgrd('convert a.gif --frames all --mode lores --max-changes 30 --format movie,moviehd');

  const frames = [0, 1024].map((start) => Buffer.from(conversion.bin.subarray(start, start + 1024)));
  expect(frames[0].filter((byte, at) => byte !== frames[1][at])).toHaveLength(30);
  for (const [format, name, blockCycles] of [
    ['movie', 'a.movie.dsk', undefined],
    ['moviehd', 'a.hdv', 0],
  ]) {
    const { bytes } = await service.get(job.result.files[format]);
    expect([bytes.equals(read(name)), bytes.equals(await conversion.file(format))]).toEqual([true, true]);
    const shown = bootMovie(bytes, '48K II Plus', { blockCycles }).watch(2);
    expect(shown.map(({ bytes }) => bytes)).toEqual(frames);
  }
  expect((await send('/batches')).json.detail).toMatch(/^maxChanges has no effect in a batch/);
});

it('the command warns that a movie is slow only when it writes one', () => {
  const { hgrd } = folderWith({ 'a.gif': gif });
  const [movie, screens] = ['a.hdv', 'a.bin'].map((name) => hgrd(`convert a.gif --frames all --fit fill -o ${name}`));
  expect([movie.stderr, screens.stderr]).toEqual([
    expect.stringContaining('maxChanges='),
    'Converted 1 of 1 picture.\n',
  ]);
});
