// What a user of openapi-typescript would write. The test compiles it beside the types that it generates.
import createClient from 'openapi-fetch';
import type { components, paths } from './api.mjs';

const [baseUrl, base64] = process.argv.slice(2);
const client = createClient<paths>({ baseUrl, headers: { authorization: 'Bearer key' } });

const { data: job, error } = await client.POST('/convert', {
  params: { query: { wait: 60 } },
  body: { url: `data:image/png;base64,${base64}`, fit: 'cover' },
});
if (!job || typeof job === 'string') throw new Error(error?.detail);
const fetched = await client.GET('/jobs/{id}/files/{format}', {
  params: { path: { id: job.id, format: 'bin' } },
  parseAs: 'arrayBuffer',
});

const downloaded = await client.POST('/convert', {
  params: { query: { download: 'bin', fit: 'cover' } },
  body: base64,
  bodySerializer: (text) => Buffer.from(String(text), 'base64'),
  parseAs: 'arrayBuffer',
});

for (const { data } of [fetched, downloaded]) console.log(data && Buffer.from(data).toString('base64'));

// @ts-expect-error The types must still refuse what the service would.
export const wrong: components['schemas']['JobRequest'] = { fit: 'squash' };
