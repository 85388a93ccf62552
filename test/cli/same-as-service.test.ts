import { expect, it, onTestFinished } from 'vitest';
import { deploy } from '../support/deployment.js';
import { folderWith, picture } from '../support/folder.js';
import { form } from '../support/http.js';
import { makeZip } from '../support/zip.js';

it('the command and the service pick the same pictures from a ZIP', async () => {
  const names = ['.hidden/a.png', 'no-extension', '__MACOSX/._b.png', 'b.png'];
  const zip = makeZip([
    ...names.map((name) => ({ name, content: picture })),
    { name: 'notes.txt', content: Buffer.from('hello') },
  ]);
  const service = await deploy('embedded');
  onTestFinished(service.stop);
  const { json: batch } = await service.post('/batches?wait=60', form(['image', zip, 'art.zip']));
  const { stdout } = folderWith({ 'art.zip': zip }).hgrd('convert art.zip -o out --json');

  const wanted = ['.hidden/a.png', 'b.png', 'no-extension'];
  expect(batch.jobs.map(({ name }) => name)).toEqual(wanted);
  expect(String(stdout).match(/(?<="input": ?"art.zip\/)[^"]+/g)).toEqual(wanted);
});
