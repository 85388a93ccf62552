import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import { parseAllowList } from '../../../src/service/outbound/address-guard.js';
import { OutboundClient } from '../../../src/service/outbound/client.js';
import { download } from '../../../src/service/outbound/download.js';
import { mediaUrlOf } from '../../../src/service/outbound/web-page.js';
import { startReceiver } from '../../support/receiver.js';

const FILE = readFileSync('samples/astronaut.jpg').subarray(0, 5000);
const client = new OutboundClient(parseAllowList(['127.0.0.1']));
const tag = (property: string, content: string) => `<meta property="og:${property}" content="${content}">`;

const PAGES = {
  '/cats/page': tag('image', 'cat.jpg'),
  '/to-page': tag('image', '/cats/page'),
  '/to-missing': tag('image', '/missing'),
  '/to-silence': tag('image', '/silence'),
  '/bare': '<p>Only words.',
};
// It calls everything HTML, even the picture.
const site = await startReceiver(({ url }, response) => {
  if (url === '/short') return response.writeHead(302, { location: '/cats/page' }).end();
  const body = url === '/cats/cat.jpg' ? FILE : PAGES[url];
  if (url !== '/silence') response.writeHead(body ? 200 : 404, { 'content-type': 'text/html' }).end(body);
});
PAGES['/to-ftp'] = tag('image', site.url.replace('http', 'ftp'));
const fetched = async (path: string, limits = {}) =>
  Buffer.from(await download(client, site.url + path, { maxBytes: 10_000, timeoutMs: 60_000, ...limits }));
afterAll(async () => {
  await client.close();
  site.stop();
});

describe("a web page's file", () => {
  it.each([
    ['its video before its picture', tag('image', 'a.gif') + tag('video', 'a.mp4') + tag('video', 'a.webm'), 'a.mp4'],
    ['its first picture', tag('image', 'a.gif') + tag('image:width', '9') + tag('image', 'b.gif'), 'a.gif'],
    ['the secure address', tag('video', 'a.mp4') + tag('video:secure_url', 'b.mp4'), 'b.mp4'],
    ['not a player', tag('image', 'a.jpg') + tag('video:url', 'embed') + tag('video:type', 'text/html'), 'a.jpg'],
    ['not an empty or broken address', tag('video', ' ') + tag('video', 'http://') + tag('image', 'a'), 'a'],
    ['read as HTML is', "<META CONTENT='a?b&amp;c' NAME=og:image>", 'a?b&c'],
    ['not in a comment or script', `<!--${tag('image', 'a')}--><script>'${tag('image', 'b')}'</script>`, undefined],
    ['not below tags that never end', '<b>'.repeat(300_000) + tag('image', 'a'), undefined],
  ])('is %s', async (_title, page, name) => {
    const url = await mediaUrlOf(Buffer.from(page), new URL('https://site.example/'));
    expect(url?.href).toBe(name && `https://site.example/${name}`);
  });

  it('is fetched from where the page was found', async () => {
    expect(await fetched('/short')).toEqual(FILE);
  });

  it('is followed only once, and a page that names none is left to be refused', async () => {
    expect(String(await fetched('/to-page'))).toBe(PAGES['/cats/page']);
    expect(String(await fetched('/bare'))).toBe(PAGES['/bare']);
  });

  it.each([
    ['/to-missing', {}, 'download-failed', /web page.*answered 404/],
    ['/to-silence', { timeoutMs: 500 }, 'download-failed', /did not answer in time/],
    ['/to-ftp', {}, 'address-not-allowed', /web page.*Only http and https/],
    ['/cats/page', { maxBytes: 4000 }, 'file-too-large', /web page.*limit/],
  ])('is under the same guard and limits: %s', async (path, limits, code, message) => {
    await expect(fetched(path, limits)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });

  it('is refused at an address that is not allowed, though the page was', async () => {
    const byName = new OutboundClient(parseAllowList(['localhost']));
    const page = await startReceiver((_request, response) => response.end(`<html>${tag('image', `${site.url}/kept`)}`));
    const fetching = download(byName, `http://localhost:${page.port}`, { maxBytes: 10_000, timeoutMs: 60_000 });
    await expect(fetching).rejects.toMatchObject({
      code: 'address-not-allowed',
      message: expect.stringMatching(/web page/),
    });
    expect(site.requests.map(({ url }) => url)).not.toContain('/kept');
    await byName.close();
    page.stop();
  });
});
