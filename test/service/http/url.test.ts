import { beforeAll, describe, expect, it } from 'vitest';
import { useDeployment } from '../../support/deployment.js';
import { tinyPicture } from '../../support/http.js';
import { type Receiver, startReceiver } from '../../support/receiver.js';

const picture = await tinyPicture();
let origin: Receiver;

beforeAll(async () => {
  origin = await startReceiver(({ url }, response) => {
    const { pathname, searchParams } = new URL(url, origin.url);
    const redirect = (location: string) => response.writeHead(302, { location }).end();
    if (pathname === '/to') return redirect(searchParams.get('where') as string);
    if (pathname === '/loop') return redirect('/loop');
    if (pathname === '/missing') return response.writeHead(404).end();
    if (pathname === '/stalls') return response.write(picture);
    if (pathname === '/endless') return response.write(Buffer.alloc(200_000));
    return response.end(picture);
  });
});

describe('url input', () => {
  // By name only, so that the same server by address stands for a place that is not allowed.
  const hgrd = useDeployment('embedded', {
    OUTBOUND_ALLOW: 'localhost',
    MAX_UPLOAD_BYTES: '100000',
    FETCH_TIMEOUT_SECONDS: '3',
  });
  const fetchPath = (path: string, headers = {}) =>
    hgrd.post('/convert', JSON.stringify({ url: `http://localhost:${origin.port}${path}` }), headers);

  it('fetches at submission, keeps the query, and repeats it nowhere', async () => {
    const { status, json: job } = await fetchPath('/art/caf%C3%A9.png?hm=s3cret');
    expect([status, job.name, origin.requests.at(-1)?.url]).toEqual([202, 'café.png', '/art/caf%C3%A9.png?hm=s3cret']);
    const { json: ended } = await hgrd.get(`${job.url}?wait=60`);
    expect((await hgrd.get(ended.result.files.bin)).bytes).toEqual(
      (await hgrd.post('/convert?download=bin', picture)).bytes,
    );
    const { json: unnamed } = await fetchPath('/s3cret');
    expect(JSON.stringify([ended, unnamed]) + hgrd.log()).not.toContain('s3cret');
  });

  it('does not fetch again for a repeated idempotency key', async () => {
    const key = { 'idempotency-key': 'once' };
    expect((await fetchPath('/once', key)).json.id).toBe((await fetchPath('/once', key)).json.id);
    expect(origin.requests.filter(({ url }) => url === '/once')).toHaveLength(1);
  });

  it('follows a redirect, but checks where it leads', async () => {
    expect((await fetchPath('/to?where=/a.png')).status).toBe(202);
    for (const where of [`${origin.url}/forbidden`, 'file:///forbidden']) {
      expect((await fetchPath(`/to?where=${where}`)).json.code).toBe('address-not-allowed');
    }
    expect(origin.requests.map(({ url }) => url)).not.toContain('/forbidden');
  });

  it.each([
    ['/missing', 'download-failed', /answered 404/],
    ['/loop', 'download-failed', /redirects more than 5/],
    ['/stalls', 'download-failed', /in time/],
    ['/endless', 'file-too-large', /97.7 KiB/],
  ])('names what is wrong with %s', async (path, code, cause) => {
    const { json } = await fetchPath(`${path}?s3cret`);
    expect(json).toMatchObject({ code, detail: expect.stringMatching(cause) });
    expect(json.detail).not.toContain('s3cret');
  });
});

describe('with nothing allowed', () => {
  const hgrd = useDeployment('embedded');

  it.each(['127.0.0.1', 'localhost', '2130706433', '0x7f.1', '[::ffff:127.0.0.1]'])(
    'never connects to %s',
    async (host) => {
      const before = origin.requests.length;
      const url = `http://${host}:${origin.port}/a.png`;
      for (const path of ['/convert', '/batches', '/render']) {
        expect((await hgrd.post(path, JSON.stringify({ url }))).json.code).toBe('address-not-allowed');
      }
      expect((await hgrd.post(`/convert?webhookUrl=${url}`, picture)).json.code).toBe('address-not-allowed');
      expect(origin.requests).toHaveLength(before);
    },
  );

  it('takes no other scheme', async () => {
    expect((await hgrd.post('/convert?url=file:///a.png')).json.errors).toEqual([
      { field: 'url', message: 'url must be an http, https or data URL.' },
    ]);
  });
});
