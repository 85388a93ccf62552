import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import contentDisposition from 'content-disposition';
import { beforeAll, describe, expect, it } from 'vitest';
import { eventually, useDeployment } from '../support/deployment.js';
import { form, tinyPicture } from '../support/http.js';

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
  const hgrd = useDeployment('embedded', { UPLOAD_TIMEOUT_SECONDS: '2' });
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

  it('keeps a hostile name as text in the job and out of the headers', async () => {
    const name = 'say "hi"\r\nX-Evil: <b>.png';
    const { json: job } = await hgrd.post('/convert?wait=60', form(['image', picture, name]));
    expect(job.name).toBe(name);
    const { headers } = await hgrd.get(job.result.files.bin);
    expect(headers.get('x-evil')).toBeNull();
    expect(headers.get('content-disposition')).toMatch(/^attachment; filename="say[^"<>]*hi[^"<>]*\.bin"/);
  });

  async function startUpload(type: string, start: Buffer) {
    const socket = connect(Number(new URL(hgrd.url).port), '127.0.0.1');
    await once(socket, 'connect');
    socket.write(`POST /convert HTTP/1.1\r\nHost: localhost\r\nContent-Type: ${type}\r\nContent-Length: 99999\r\n\r\n`);
    socket.write(start);
    return socket;
  }
  const halves = [
    ['image/png', picture],
    [MULTIPART['content-type'], multipart(['name="image"; filename="a"', picture]).subarray(0, -12)],
  ] as const;

  it.each(halves)('times a stalled %s upload out', async (type, start) => {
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

  it('answers a malformed URL with a problem', async () => {
    expect(await hgrd.get('/jobs/%zz/nothing')).toMatchObject({ status: 400, json: { code: 'invalid-request' } });
  });
});
