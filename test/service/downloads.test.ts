import { expect, it, onTestFinished } from 'vitest';
import { blinkingGif } from '../support/animation.js';
import { eventually, freezeConversions, isAlive, useDeployment } from '../support/deployment.js';
import { clientFor } from '../support/http.js';
import { childrenOf, startService } from '../support/service.js';

const LIMIT = 40;
const hgrd = useDeployment('embedded', {
  API_KEYS: 'hanging,sharing,passing,many,other,counted,dear',
  RATE_LIMIT_PER_MINUTE: `${LIMIT}`,
  JOB_TIMEOUT_SECONDS: '1000',
});
const blink = await blinkingGif([500, 500]);
const keyOf = (name: string) => ({ authorization: `Bearer ${name}` });

/** The address of an animation's files. With `scale=2` or more, 60 frames make a large one. */
async function filesOf(key: string, fps = 60) {
  const { json } = await hgrd.post(`/convert?frames=all&fps=${fps}&mode=lores&wait=60`, blink, keyOf(key));
  return { url: `${json.url}/files`, link: json.result.files.gif };
}

/** Hangs the API's one idle process, so that the next file that it starts is never done. */
function hangEncoder() {
  const [encoder, ...others] = childrenOf(hgrd.api.pid, 'api').toReversed();
  for (const pid of others) process.kill(pid, 'SIGKILL');
  const thaw = freezeConversions(hgrd.api, 'api');
  onTestFinished(thaw);
  return { encoder, thaw, isReady: () => expect(childrenOf(hgrd.api.pid, 'api')).toEqual([encoder]) };
}

/** A download that can be dropped. It resolves to its status, or to 0 once dropped. */
function download(url: string, key: string) {
  const dropping = new AbortController();
  const status = fetch(url, { headers: keyOf(key), signal: dropping.signal }).then(
    (response) => response.arrayBuffer().then(() => response.status),
    () => 0,
  );
  onTestFinished(() => dropping.abort());
  return { status, drop: () => dropping.abort() };
}

/** Resolves once the service has started so many encodings for this job. */
function started(url: string, count: number) {
  const line = new RegExp(`"job":"${url.split('/').at(-2)}".*"encoding"`, 'g');
  return eventually(() => expect(hgrd.log().match(line)?.length).toBe(count));
}

it('stops encoding when its last client hangs up', async () => {
  const { url } = await filesOf('hanging');
  const { encoder, isReady } = hangEncoder();
  await eventually(isReady);
  const clients = [1, 2].map(() => download(`${url}/gif?scale=4`, 'hanging'));
  await started(url, 1);
  for (const { drop } of clients) drop();
  await eventually(() => expect(isAlive(encoder)).toBe(false));
});

it('goes on while any client still waits, and lets a small file pass meanwhile', async () => {
  const [large, small] = [await filesOf('sharing'), await filesOf('passing', 3)];
  const { encoder, thaw, isReady } = hangEncoder();
  await eventually(isReady);
  const [leaving, staying] = [1, 2].map(() => download(`${large.url}/gif?scale=2`, 'sharing'));
  await started(large.url, 1);
  expect((await hgrd.get(small.link)).type).toBe('image/gif');
  leaving.drop();
  expect((await hgrd.get(`${small.url}/webp`, keyOf('passing'))).status).toBe(200);
  thaw();
  expect([await staying.status, isAlive(encoder)]).toEqual([200, true]);
  await started(large.url, 1);
});

it('lets no one caller take every place', async () => {
  const [many, other] = [await filesOf('many'), await filesOf('other')];
  await eventually(hangEncoder().isReady);
  const queries = [2, 3, 4].flatMap((scale) => ['gif', 'webp', 'mp4'].map((format) => `${format}?scale=${scale}`));
  const statuses = queries.map((query) => download(`${many.url}/${query}`, 'many').status);
  expect(await Promise.race(statuses)).toBe(429);
  await started(many.url, 8);
  download(`${other.url}/gif?scale=4`, 'other');
  await started(other.url, 1);
});

it('counts a file that must be encoded against its caller, and no other file', async () => {
  const { url, link } = await filesOf('counted', 3);
  const key = keyOf('counted');
  const remaining = async (path: string) => (await hgrd.get(url + path, key)).headers.get('x-ratelimit-remaining');
  expect([await remaining('/gif'), await remaining('/gif'), await remaining('/bin')]).toEqual([
    `${LIMIT - 2}`,
    null,
    null,
  ]);
  for (let count = 2; count < LIMIT; count++) await hgrd.post('/convert', undefined, key);
  expect(await hgrd.get(`${url}/webp`, key)).toMatchObject({ status: 429, json: { code: 'rate-limited' } });
  // Whoever has only the link is another caller.
  expect((await hgrd.get(link.replace('/gif', '/webp'))).status).toBe(200);
});

it('refuses at once a file that would take too long, with a remedy', async () => {
  const { url } = await filesOf('dear');
  await hgrd.api.stop('SIGKILL');
  const hurried = await startService({ ...hgrd.api.environment, JOB_TIMEOUT_SECONDS: '1' });
  onTestFinished(async () => void (await hurried.stop('SIGKILL')));
  const { status, json } = await clientFor(hurried.url).get(`${new URL(url).pathname}/webp?scale=4`, keyOf('dear'));
  expect([status, json.remedies.at(-1).options]).toEqual([422, { fps: expect.any(Number) }]);
  expect(hurried.log()).not.toContain('encoding');
});
