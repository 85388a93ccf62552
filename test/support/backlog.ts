import { EventEmitter, once } from 'node:events';
import { expect } from 'vitest';
import { convert } from '../../src/main/library.js';
import { eventually, freezeConversions } from './deployment.js';
import { type clientFor, tinyPicture } from './http.js';
import { startReceiver } from './receiver.js';

/** Sprites are small, and so cheap to make by the hundred. */
const SPRITE = { mode: 'sprite', width: 14, height: 4, algorithm: 'nearest-neighbor' } as const;
const CONVERT = `/convert?${new URLSearchParams(SPRITE as never)}`;
const LANES = 20;

export type Client = ReturnType<typeof clientFor>;

export const pictures = await Promise.all([0, 1, 2, 3, 4].map(tinyPicture));
const results = await Promise.all(pictures.map(async (picture) => Buffer.from((await convert(picture, SPRITE)).bin)));
expect(new Set(results.map((bytes) => bytes.toString('hex'))).size, 'results that can be told apart').toBe(5);

/** Checks that a new picture comes back rightly. */
export async function expectToConvert(hgrd: Client) {
  const { bytes } = await hgrd.post(`${CONVERT}&download=bin`, pictures[0]);
  expect(bytes.equals(results[0]), `${bytes.subarray(0, 200)}`).toBe(true);
}

/**
 * Has jobs accepted while none can end, and returns once `headStart` of them are announced, so that a fault strikes in
 * the midst of work. What it returns checks that each job ends rightly and is announced.
 */
export async function acceptJobs(hgrd: Client, workers: { pid: number }[], { count = 200, headStart = 0 } = {}) {
  await eventually(async () => expect((await hgrd.get('/readyz')).status).toBe(200));
  const arrivals = new EventEmitter();
  const receiver = await startReceiver((_request, response) => response.end(() => arrivals.emit('event')));
  const thaws = workers.map((worker) => freezeConversions(worker));
  const ids: string[] = [];
  const submit = async (lane: number) => {
    for (let index = lane; index < count; index += LANES) {
      const answer = await hgrd.post(`${CONVERT}&webhookUrl=${receiver.url}`, pictures[index % pictures.length]);
      expect(answer.status).toBe(202);
      ids[index] = answer.json.id;
    }
  };
  try {
    await Promise.all(Array.from({ length: LANES }, (_, lane) => submit(lane)));
  } finally {
    for (const thaw of thaws) thaw();
  }
  while (receiver.requests.length < headStart) await once(arrivals, 'event');
  expect(receiver.requests.length, 'the fault must strike while there is work').toBeLessThan(count);

  return async (survivor: Client) => {
    for (const [index, id] of ids.entries()) {
      const { bytes } = await survivor.get(`/jobs/${id}/files/bin?wait=100`);
      expect(bytes.equals(results[index % results.length]), `job ${index}: ${bytes.subarray(0, 200)}`).toBe(true);
    }
    const announced = () =>
      receiver.requests.map(({ body, headers }) => [JSON.parse(`${body}`).data.id, headers['webhook-id']]);
    await eventually(() => expect(new Set(announced().map(([job]) => job))).toEqual(new Set(ids)));
    expect(new Set(announced().map(String)).size).toBe(count);
  };
}
