import { describe, expect, it, onTestFinished } from 'vitest';
import { deploy, onBothBackends, useDeployment } from '../../support/deployment.js';
import { clientFor, eventsIn, tinyPicture } from '../../support/http.js';

const picture = await tinyPicture();
const [first, second] = ['first-key', 'second-key'].map((key) => ({ authorization: `Bearer ${key}` }));

onBothBackends('access', (backend) => {
  const hgrd = useDeployment(
    backend,
    {
      API_KEYS: 'first-key, second-key',
      CORS_ORIGINS: 'https://app.example/',
      MAX_WAITING_BYTES: '1000000',
    },
    ['serve'],
  );

  it('asks for a valid key on every route that takes or shows work', async () => {
    const { json: job } = await hgrd.post('/convert?wait=60', picture, first);
    for (const headers of [{}, { authorization: 'Bearer first-ke' }, { authorization: 'first-key' }]) {
      const answers = await Promise.all([
        ...['/convert', '/batches', '/render', '/uploads'].map((path) => hgrd.post(path, picture, headers)),
        ...['', '/events', '/files/bin'].map((path) => hgrd.get(job.url + path, headers)),
        hgrd.remove(job.url, headers),
      ]);
      for (const answer of answers)
        expect([answer.status, answer.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
    }
    for (const path of ['/healthz', '/readyz', '/openapi.yaml']) expect((await hgrd.get(path)).status).toBe(200);
  });

  it.each(['/convert', '/batches'])("hides one key's work from another: %s", async (path) => {
    const key = { 'idempotency-key': path };
    const { json: work } = await hgrd.post(`${path}?wait=60`, picture, { ...first, ...key });
    for (const suffix of ['', '/events', '/files/po']) {
      expect((await hgrd.get(work.url + suffix, second)).status).toBe(404);
      expect((await hgrd.get(work.url + suffix, first)).status).toBe(200);
    }
    expect((await hgrd.remove(work.url, second)).status).toBe(404);
    expect((await hgrd.post(path, picture, { ...second, ...key })).json.id).not.toBe(work.id);
  });

  it("opens a job's files, and nothing else, with the token in its links", async () => {
    const [{ json: job }, { json: other }] = await Promise.all(
      [1, 2].map(() => hgrd.post('/convert?wait=60', picture, first)),
    );
    const { search, searchParams } = new URL(job.result.files.png);
    expect(await hgrd.get(job.result.files.png)).toMatchObject({ status: 200, type: 'image/png' });
    expect((await hgrd.get(`${other.url}/files/png${search}`)).status).toBe(404);
    expect([(await hgrd.get(job.url + search)).status, (await hgrd.remove(job.url + search)).status]).toEqual([
      401, 401,
    ]);
    await hgrd.remove(job.url, first);
    expect((await hgrd.get(job.result.files.png)).status).toBe(404);
    for (const secret of [searchParams.get('token'), 'first-key']) expect(hgrd.log()).not.toContain(secret);
  });

  it.each(['/convert', '/batches'])(
    'opens the events, and only them, with the token in eventsUrl: %s',
    async (path) => {
      const { json: work } = await hgrd.post(path, picture, first);
      const ended = eventsIn((await hgrd.get(work.eventsUrl)).bytes).at(-1);
      expect(ended.status).toBe('succeeded');
      const [eventsQuery, fileQuery] = [work.eventsUrl, (ended.result ?? ended).files.po].map(
        (link) => new URL(link).search,
      );
      expect((await hgrd.get(`${work.url}/events${fileQuery}`)).status).toBe(404);
      expect((await hgrd.get(`${work.url}/files/po${eventsQuery}`)).status).toBe(404);
      expect((await hgrd.remove(work.url + eventsQuery)).status).toBe(401);
    },
  );

  it('keeps an upload for its own key to convert again and again, until it is erased', async () => {
    const { status, json: upload } = await hgrd.post('/uploads?name=kept.png', picture, first);
    expect([status, upload.size]).toEqual([201, picture.length]);
    const path = `/convert?download=bin&uploadId=${upload.id}`;
    for (const query of ['', '&invert=1']) {
      const { bytes, headers } = await hgrd.post(path + query, undefined, first);
      expect(bytes.equals((await hgrd.post(`/convert?download=bin${query}`, picture, first)).bytes)).toBe(true);
      expect(headers.get('content-disposition')).toContain('kept.bin');
    }
    expect((await hgrd.post(path, undefined, second)).status).toBe(404);
    expect((await hgrd.remove(`/uploads/${upload.id}`, second)).status).toBe(404);
    expect((await hgrd.remove(`/uploads/${upload.id}`, first)).status).toBe(204);
    expect((await hgrd.post(path, undefined, first)).json.detail).toContain('send the file again');
  });

  it('leaves half of the room for pictures to jobs', async () => {
    const large = Buffer.concat([picture, Buffer.alloc(300_000)]);
    const answers = await Promise.all([1, 2].map(() => hgrd.post('/uploads', large, first)));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 503]);
    expect((await hgrd.post('/convert?wait=60', large, first)).json.status).toBe('succeeded');
  });

  it('allows only the listed origins, for preflights and errors too', async () => {
    const preflight = (origin: string) =>
      fetch(`${hgrd.url}/jobs/1`, {
        method: 'OPTIONS',
        headers: {
          origin,
          'access-control-request-method': 'DELETE',
          'access-control-request-headers': 'authorization',
        },
      });
    expect(Object.fromEntries((await preflight('https://app.example')).headers)).toMatchObject({
      'access-control-allow-origin': 'https://app.example',
      'access-control-allow-methods': expect.stringContaining('DELETE'),
      'access-control-allow-headers': 'authorization',
    });
    expect((await preflight('https://other.example')).headers.get('access-control-allow-origin')).toBeNull();
    const refused = await hgrd.post('/convert', picture, { origin: 'https://app.example' });
    expect(refused.headers.get('access-control-expose-headers')).toContain('Retry-After');
  });

  it('limits the submissions of each key, across API processes, and not its polling', async () => {
    const limited = await deploy(backend, { API_KEYS: 'first-key,second-key', RATE_LIMIT_PER_MINUTE: '3' }, [
      'api',
      'api',
    ]);
    onTestFinished(limited.stop);
    const another = clientFor(limited.processes.at(-1).url);
    const { json: job } = await limited.post('/convert', picture, first);
    for (let poll = 0; poll < 5; poll++) expect((await limited.get(job.url, first)).status).toBe(200);
    expect((await another.post('/convert', picture, first)).status).toBe(202);
    expect((await limited.post('/batches', picture, first)).status).toBe(202);
    const refused = await another.post('/convert', picture, first);
    expect(refused).toMatchObject({ status: 429, json: { code: 'rate-limited' } });
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await another.post('/convert', picture, second)).status).toBe(202);
  });
});

describe('behind a proxy', () => {
  it.each([
    ['off', [202, 429], 'http://127.0.0.1'],
    ['1', [202, 202], 'https://hgrd.example/'],
    ['loopback', [202, 202], 'https://hgrd.example/'],
  ])('believes forwarded headers only as TRUST_PROXY=%s says', async (TRUST_PROXY, statuses, start) => {
    const hgrd = await deploy('embedded', { TRUST_PROXY, RATE_LIMIT_PER_MINUTE: '1' });
    onTestFinished(hgrd.stop);
    const from = (address: string) =>
      hgrd.post('/convert', picture, {
        'x-forwarded-for': address,
        'x-forwarded-proto': 'https',
        'x-forwarded-host': 'hgrd.example',
      });
    const answers = [await from('192.0.2.1'), await from('192.0.2.2')];
    expect(answers.map(({ status }) => status)).toEqual(statuses);
    expect(answers[0].json.url.slice(0, start.length)).toBe(start);
  });

  it('starts every link with PUBLIC_URL', async () => {
    const hgrd = await deploy('embedded', { PUBLIC_URL: 'https://example.com/hgrd/' });
    onTestFinished(hgrd.stop);
    const { json: job, headers } = await hgrd.post('/convert?wait=60', picture);
    expect(job.result.files.bin).toBe(`https://example.com/hgrd/jobs/${job.id}/files/bin`);
    expect(headers.get('location')).toBe(job.url);
  });
});
