import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import contentDisposition from 'content-disposition';
import iconv from 'iconv-lite';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { eventually, useDeployment } from '../../support/deployment.js';
import { form, tinyPicture } from '../../support/http.js';

const picture = await tinyPicture();
const dataUrl = `data:image/png;base64,${picture.toString('base64')}`;
const MULTIPART = { 'content-type': 'multipart/form-data; boundary=b' };

function multipart(...parts: [string, string | Buffer][]) {
  const chunks = parts.flatMap(([header, content]) => [
    `--b\r\nContent-Disposition: form-data; ${header}\r\n\r\n`,
    content,
    '\r\n',
  ]);
  return Buffer.concat([...chunks, '--b--\r\n'].map((chunk) => Buffer.from(chunk)));
}

describe('requests as clients send them', () => {
  const hgrd = useDeployment('embedded', {
    UPLOAD_TIMEOUT_SECONDS: '2',
    MAX_UPLOAD_BYTES: '1000000',
    MAX_BYTES_IN_FLIGHT: '400000',
  });
  let inverted: Buffer;
  beforeAll(async () => {
    inverted = (await hgrd.post('/convert?download=bin&invert=true', picture)).bytes;
    expect(inverted).not.toEqual((await hgrd.post('/convert?download=bin', picture)).bytes);
  });

  const json = JSON.stringify({ url: dataUrl, invert: true, fit: null });
  const typed = (type: string) => ({ 'content-type': type });
  it.each([
    ['a field before the file', '', form(['invert', 'on'], ['image', picture, 'a.png'])],
    ['a field after the file', '', form(['image', picture, 'a.png'], ['invert', ' TRUE '], ['fit', ''])],
    ['another field name', '', form(['upload', picture, 'a.gif'], ['invert', '1'])],
    ['a hidden field before a checkbox', '', form(['invert', 'false'], ['invert', 'on'], ['image', picture, 'a'])],
    ['a field sent as a file', '', form(['image', picture, 'a'], ['invert', Buffer.from('\ufefftrue\r\n'), 'blob'])],
    ['the body over the query', '&invert=0', form(['image', picture, 'a'], ['invert', 'yes'])],
    ['a file with no name', '&invert=1', multipart(['name="image"', picture]), MULTIPART],
    [
      'an empty file input beside a url',
      '&invert=1',
      multipart(['name="image"; filename=""', ''], ['name="url"', dataUrl]),
      MULTIPART,
    ],
    ['a file in a field named like an option', '&invert=1', form(['frame', picture, 'a.png'])],
    [
      'a form whose type is in capitals, with a quoted boundary',
      '&invert=1',
      multipart(['name="image"', picture]),
      typed('Multipart/Form-Data; charset=utf-8; Boundary="b"'),
    ],
    ['a data URL as image', '&invert=1', form(['image', dataUrl])],
    ['a raw body with no type', '&invert=1', picture],
    ['a raw body as curl labels it', '&invert=1', picture, typed('application/x-www-form-urlencoded')],
    ['a raw body labelled JSON', '&invert=1', picture, typed('application/json')],
    ['a raw body with a broken type', '&invert=1', picture, typed('png')],
    ['a chunked body', '&invert=1', new Blob([picture]).stream()],
    ['JSON', '', json, typed('application/json')],
    ['JSON labelled text', '', json],
    ['JSON with a byte-order mark', '', `\ufeff${json}`, typed('application/json; charset=utf-8')],
    ['JSON in UTF-16', '', Buffer.from(`\ufeff${json}`, 'utf16le'), typed('application/json')],
    ['a URL-encoded form', '', new URLSearchParams({ invert: 'on', url: dataUrl })],
    ['a form that was not encoded', '', `invert=on&url=${dataUrl}`, typed('application/x-www-form-urlencoded')],
    ['only a query', `&invert=1&url=${encodeURIComponent(dataUrl)}`, undefined],
  ] as [string, string, RequestInit['body'], Record<string, string>?][])(
    'reads %s',
    async (_title, query, body, headers) => {
      const answer = await hgrd.post(`/convert?download=BIN${query}`, body, headers);
      expect(answer.json).toBeUndefined();
      expect(answer.bytes).toEqual(inverted);
    },
  );

  it.each([
    ['nothing', undefined, 'missing-image'],
    ['a path instead of a file', form(['image', 'photo.jpg']), 'missing-image'],
    ['two files', form(['image', picture, 'a'], ['image', picture, 'b']), 'invalid-request'],
    ['a file and a url', form(['image', picture, 'a'], ['url', dataUrl]), 'invalid-request'],
    ['broken JSON', '{"url": ', 'invalid-request'],
    ['a JSON list', '[]', 'invalid-request', typed('application/json')],
    ['a prototype as an option', `{"__proto__": {"a": 1}, "url": "${dataUrl}"}`, 'invalid-option'],
    ['a broken data URL', JSON.stringify({ url: 'data:image/png;base64' }), 'invalid-request'],
    ['a form with no boundary', picture, 'invalid-request', typed('multipart/form-data')],
    ['a form that stops short', multipart(['name="image"', picture]).subarray(0, -20), 'invalid-request', MULTIPART],
    ['a prototype as a field', form(['constructor', 'a'], ['image', picture, 'a']), 'invalid-request'],
    [
      'a form of endless empty files',
      multipart(...Array(4000).fill(['name="a"; filename=""', ''])),
      'invalid-request',
      MULTIPART,
    ],
    ['a compressed body', picture, 'invalid-request', { 'content-encoding': 'gzip' }],
  ] as [string, RequestInit['body'], string, Record<string, string>?][])(
    'refuses %s',
    async (_title, body, code, headers) => {
      expect(await hgrd.post('/convert', body, headers)).toMatchObject({ status: 400, json: { code } });
    },
  );

  it.each([
    ['Café 写真.PNG', 'Café 写真.bin'],
    ['../../etc/passwd.png', 'passwd.bin'],
    ['C:\\fakepath\\title.png', 'title.bin'],
  ])('names the download of %s %s', async (name, expected) => {
    const { headers } = await hgrd.post('/convert?download=bin', form(['image', picture, name]));
    expect(contentDisposition.parse(headers.get('content-disposition') as string).parameters.filename).toBe(expected);
  });

  const named = (name: string, encoding: string) => iconv.encode(JSON.stringify({ url: dataUrl, name }), encoding);
  it.each([
    ['JSON in Windows-1252', 'Café crème €', '', named('Café crème €', 'cp1252')],
    ['JSON in a stated charset', '写真', '', named('写真', 'shift_jis'), typed('application/json; charset=Shift_JIS')],
    ['UTF-8 under another label', 'Café', '', named('Café', 'utf8'), typed('application/json; charset=ISO-8859-1')],
    ['UTF-16 with no mark', 'Café', '', named('Café', 'utf16le'), typed('application/json; charset=utf-16')],
    [
      'a field in Latin-1',
      'Café',
      '',
      multipart(['name="name"', Buffer.from('Café', 'latin1')], ['name="image"', picture]),
      MULTIPART,
    ],
    ['a query in Latin-1', 'Café 1+1=2', '?name=Caf%E9+1%2B1=2', picture],
    ['a query in UTF-8', 'Café 100%', '?name=Caf%C3%A9+100%', picture],
  ] as [string, string, string, Buffer, Record<string, string>?][])(
    'reads a name from %s',
    async (_title, name, query, body, headers) => {
      expect((await hgrd.post(`/uploads${query}`, body, headers)).json.name).toBe(name);
    },
  );

  it('refuses text whose encoding cannot be told', async () => {
    const { status, json } = await hgrd.post('/convert', named('Фотография', 'cp1251'));
    expect([status, json.detail]).toEqual([400, expect.stringContaining('not UTF-8')]);
  });

  it('takes JSON up to its limit on nesting, wherever it is sent', async () => {
    const nested = (depth: number) => `${'['.repeat(depth)}"\\"[[["${']'.repeat(depth)}`;
    const send = (depth: number) => [
      hgrd.post('/convert?wait=60', `{"url": "${dataUrl}", "metadata": ${nested(depth - 1)}}`),
      hgrd.post('/convert?wait=60', form(['image', picture, 'a'], ['metadata', nested(depth)])),
      hgrd.post(`/batches?wait=60&metadata=${nested(depth)}`, picture),
    ];
    for (const { status } of await Promise.all(send(64))) expect(status).toBe(200);
    for (const { json } of await Promise.all([...send(65), ...send(5000)])) expect(json.detail).toContain('64 levels');
  });

  it('keeps a hostile name as text in the job and out of the headers', async () => {
    const name = 'say "hi"\r\nX-Evil: <b>.png';
    const { json: job } = await hgrd.post('/convert?wait=60', form(['image', picture, name]));
    expect(job.name).toBe(name);
    const { headers } = await hgrd.get(job.result.files.bin);
    expect(headers.get('x-evil')).toBeNull();
    expect(headers.get('content-disposition')).toMatch(/^attachment; filename="say[^"<>]*hi[^"<>]*\.bin"/);
  });

  async function startUpload(type: string, start: Buffer, length = 99_999) {
    const socket = connect(Number(new URL(hgrd.url).port), '127.0.0.1');
    await once(socket, 'connect');
    socket.write(
      `POST /convert HTTP/1.1\r\nHost: localhost\r\nContent-Type: ${type}\r\nContent-Length: ${length}\r\n\r\n`,
    );
    socket.write(start);
    return socket;
  }
  const halves = [
    ['image/png', picture],
    [MULTIPART['content-type'], multipart(['name="image"; filename="a"', picture]).subarray(0, -12)],
  ] as const;

  it.concurrent.each(halves)('times a stalled %s upload out', async (type, start) => {
    expect(await text(await startUpload(type, start))).toMatch(/^HTTP\/1.1 408.*"code":"upload-timeout"/s);
  });

  it.each(halves)('stores nothing of a %s upload that hangs up halfway', async (type, start) => {
    const jobs = async () => (await hgrd.leftovers()).filter((entry) => /^(job|input)/.test(entry));
    const before = await jobs();
    await once((await startUpload(type, start)).end().resume(), 'close');
    await eventually(async () => expect((await hgrd.get('/readyz')).status).toBe(200));
    expect(await jobs()).toEqual(before);
    expect(hgrd.log()).not.toContain('request broke');
  });

  it.each([
    ['a long URL', `GET /?${'a'.repeat(200_000)} HTTP/1.1\r\nHost: a`, 431, 'headers-too-large'],
    ['a space in a URL', 'GET /a b HTTP/1.1\r\nHost: a', 400, 'invalid-request'],
    ['no Host', 'GET /healthz HTTP/1.1', 400, 'invalid-request'],
    ['an unknown expectation', 'POST /convert HTTP/1.1\r\nHost: a\r\nExpect: magic', 417, 'expectation-failed'],
    ['a long id', `GET /jobs/${'a'.repeat(500)} HTTP/1.1\r\nHost: a`, 400, 'invalid-request'],
    [
      'a broken chunk',
      'POST /convert HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\nzz',
      400,
      'invalid-request',
    ],
  ])('answers %s with a problem', async (_title, start, status, code) => {
    const socket = connect(Number(new URL(hgrd.url).port), '127.0.0.1');
    socket.write(`${start}\r\nConnection: close\r\n\r\n`);
    const [head, body] = (await text(socket)).split('\r\n\r\n');
    expect(head).toMatch(new RegExp(`^HTTP/1.1 ${status} .*content-type: application/problem\\+json`, 'is'));
    expect(JSON.parse(body)).toMatchObject({ status, code });
  });

  it('lets a client that asked to close finish sending, and then read its refusal', async () => {
    const socket = connect(Number(new URL(hgrd.url).port), '127.0.0.1');
    const answer = text(socket);
    socket.write('POST /convert HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: 30000000\r\n\r\n');
    const failure = new Promise((resolve) => socket.write(Buffer.alloc(30_000_000), resolve));
    expect(await Promise.all([failure, answer])).toEqual([null, expect.stringContaining('"code":"file-too-large"')]);
  });

  it('cuts off a form with no stated length at the size limit', async () => {
    const parts = Array(3).fill(['name="metadata"', 'a'.repeat(900_000)]);
    const chunked = new Blob([multipart(...parts)]).stream();
    expect((await hgrd.post('/convert', chunked, MULTIPART)).json.code).toBe('file-too-large');
  });

  it('holds large uploads back while another fills the budget, and lets small ones by', async () => {
    const large = Buffer.concat([picture, Buffer.alloc(600_000)]);
    const hog = await startUpload('image/png', large, 999_999);
    const feeding = setInterval(() => hog.write(Buffer.alloc(65_536)), 900);
    hog.on('error', () => {});
    onTestFinished(() => clearInterval(feeding));
    await eventually(async () => expect((await hgrd.post('/uploads', large)).json.detail).toContain('Too many large'));
    const waiting = [large, form(['image', large, 'a'])].map((body) => hgrd.post('/uploads', body));
    expect((await hgrd.post('/uploads', picture)).status).toBe(201);
    hog.destroy();
    for (const { json } of await Promise.all(waiting)) expect(json.size).toBe(large.length);
  });

  it('answers a malformed URL with a problem', async () => {
    expect(await hgrd.get('/jobs/%zz/nothing')).toMatchObject({ status: 400, json: { code: 'invalid-request' } });
  });
});
