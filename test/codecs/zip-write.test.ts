import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { writeZip } from '../../src/codecs/zip/write.js';
import { readZip } from '../support/zip.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

it('holds none of the files that it has sent', async () => {
  const sent: WeakRef<ArrayBuffer>[] = [];
  const fileOf = (fileName: string) => {
    const bytes = new Uint8Array(8192);
    sent.push(new WeakRef(bytes.buffer));
    return { fileName, bytes };
  };
  let held: boolean[] = [];
  async function* files() {
    for (const name of ['a.png', 'a.bin', 'last.png']) yield fileOf(name);
    await setImmediate();
    collectGarbage();
    held = sent.slice(0, 2).map((file) => file.deref() !== undefined);
  }
  const zip = Buffer.concat(await writeZip(files(), new Date()).toArray());
  expect([held, Object.keys(await readZip(zip))]).toEqual([
    [false, false],
    ['a.png', 'a.bin', 'last.png'],
  ]);
});
