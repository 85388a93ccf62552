// The API's memory while many large uploads arrive at once: npm run bench:uploads -- [UPLOADS]
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { milliseconds, printTable, type Row } from './support/measure.js';
import { BACKENDS, megabytes, run } from './support/services.js';

const UPLOAD_BYTES = 25_000_000;
const count = Number(process.argv[2] ?? 200);

// A decoder stops at the picture's end, so the padding costs the service its memory and little else.
const photo = readFileSync(new URL('../samples/astronaut.jpg', import.meta.url));
const padded = Buffer.concat([photo], UPLOAD_BYTES);

/** Every other upload is a form. Resolves to the status. */
function upload(url: string, isForm: boolean): Promise<number | undefined> {
  const opening = '--boundary\r\nContent-Disposition: form-data; name="image"; filename="a.jpg"\r\n\r\n';
  const chunks = isForm ? [opening, padded, '\r\n--boundary--\r\n'] : [padded];
  const headers = {
    'content-type': isForm ? 'multipart/form-data; boundary=boundary' : 'image/jpeg',
    'content-length': chunks.reduce((sum, chunk) => sum + chunk.length, 0),
  };
  return new Promise((resolve, reject) => {
    const sending = request(
      `${url}/convert?quality=fast`,
      { method: 'POST', headers, agent: false },
      ({ statusCode }) => {
        resolve(statusCode);
        sending.destroy();
      },
    );
    for (const chunk of chunks) sending.write(chunk);
    sending.on('error', reject).end();
  });
}

const rows: Row[] = [];
for (const backend of BACKENDS) {
  // Half the usual wait keeps the run short. Memory is at its highest well before then.
  const { api, stop } = await run(backend, undefined, { UPLOAD_TIMEOUT_SECONDS: '15' });
  const idle = megabytes([api.pid]);
  let statuses: (number | undefined)[] = [];
  const ms = await milliseconds(async () => {
    statuses = await Promise.all(Array.from({ length: count }, (_, index) => upload(api.url, index % 2 === 1)));
  });
  const strange = statuses.find((status) => status !== 202 && status !== 503);
  if (strange) throw new Error(`An upload was answered with ${strange}.`);
  rows.push({
    'back end': backend,
    '25 MB uploads at once': count,
    accepted: statuses.filter((status) => status === 202).length,
    'told to try again': statuses.filter((status) => status === 503).length,
    time: `${(ms / 1000).toFixed(1)} s`,
    "API's memory before": `${idle} MB`,
    'at its peak': `${megabytes([api.pid], 'VmHWM')} MB`,
  });
  await stop();
}
printTable(rows);
