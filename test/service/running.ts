import { expect, onTestFinished } from 'vitest';
import { type Deployment, eventually, freezeConversions } from '../support/deployment.js';
import { tinyPicture } from '../support/http.js';
import { childrenOf } from '../support/service.js';

export const picture = await tinyPicture();

export function reaches(hgrd: Deployment, job: { url: string }, status: string) {
  return eventually(async () => expect((await hgrd.get(job.url)).json.status).toBe(status));
}

/** A job that is running and cannot end until `thaw` is called. Whatever an earlier test left has ended first. */
export async function hang(hgrd: Deployment, bytes: Uint8Array = picture, query = '') {
  await eventually(async () => expect((await hgrd.post('/convert?wait=60', picture)).json.status).toBe('succeeded'));
  const thaw = freezeConversions(hgrd.worker);
  onTestFinished(thaw);
  const { json: job } = await hgrd.post(`/convert?${query}`, bytes);
  await reaches(hgrd, job, 'running');
  return { job, thaw, converter: childrenOf(hgrd.worker.pid, 'worker')[0] };
}
