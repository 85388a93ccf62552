// Batches of 100 and 1,000 pictures, from the upload of a ZIP to the last byte of the result: npm run bench:batch
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import { milliseconds, printTable, type Row } from './support/measure.js';
import { BACKENDS, megabytes, post, run } from './support/services.js';

const photo = readFileSync(new URL('../samples/astronaut.jpg', import.meta.url));

function zipOf(count: number): Promise<Buffer> {
  const zip = new ZipFile();
  for (let index = 0; index < count; index++) zip.addBuffer(photo, `art/${index}.jpg`, { compress: false });
  zip.end();
  return buffer(zip.outputStream);
}

const rows: Row[] = [];
for (const backend of BACKENDS) {
  const { api, stop } = await run(backend);
  const convertAll = (zip: Buffer): Promise<Buffer> => post(`${api.url}/batches?download=zip`, zip);
  await convertAll(await zipOf(100));
  for (const count of [100, 1000]) {
    const zip = await zipOf(count);
    let resultBytes = 0;
    const ms = await milliseconds(async () => {
      resultBytes = (await convertAll(zip)).length;
    });
    rows.push({
      'back end': backend,
      pictures: count,
      'ZIP in, out': `${Math.round(zip.length / 1e6)} MB, ${Math.round(resultBytes / 1e6)} MB`,
      time: `${(ms / 1000).toFixed(1)} s`,
      'for each': `${(ms / count).toFixed(1)} ms`,
      "API's peak memory": `${megabytes([api.pid], 'VmHWM')} MB`,
    });
  }
  await stop();
}
printTable(rows);
