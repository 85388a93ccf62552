import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { ZipFile } from 'yazl';
import { appendToZip } from '../../src/jobs/zip-entry.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

it('holds none of the files that it has sent', async () => {
  const zip = new ZipFile();
  zip.outputStream.resume();
  const send = async (path: string) => {
    const bytes = new Uint8Array(8192);
    await appendToZip(zip, path, bytes, new Date());
    return new WeakRef(bytes.buffer);
  };
  const sent = [await send('a.png'), await send('a.bin')];
  await send('last.png');
  await setImmediate();
  collectGarbage();
  expect(sent.map((file) => file.deref() !== undefined)).toEqual([false, false]);
  zip.end();
});
