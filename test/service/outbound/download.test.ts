import { readFileSync } from 'node:fs';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it } from 'vitest';
import { parseAllowList } from '../../../src/service/outbound/address-guard.js';
import { OutboundClient } from '../../../src/service/outbound/client.js';
import { download } from '../../../src/service/outbound/download.js';
import { startReceiver } from '../../support/receiver.js';

const FILE = readFileSync('samples/astronaut.jpg').subarray(0, 20_000);
const LIMITS = { maxBytes: 100_000, timeoutMs: 60_000 };
const client = new OutboundClient(parseAllowList(['127.0.0.1']));
afterAll(() => client.close());

async function fetchEncoded(encoding: string, body: Buffer, limits = {}) {
  const origin = await startReceiver((_request, response) =>
    response.writeHead(200, { 'content-encoding': encoding }).end(body),
  );
  return download(client, origin.url, { ...LIMITS, ...limits }).finally(origin.stop);
}

describe('a url with Content-Encoding', () => {
  it.each([
    ['gzip', gzipSync(FILE)],
    ['X-GZIP', gzipSync(FILE)],
    ['deflate', deflateSync(FILE)],
    ['deflate', deflateRawSync(FILE)],
    ['br', brotliCompressSync(FILE)],
    ['deflate, gzip', gzipSync(deflateSync(FILE))],
    ['gzip, aws-chunked', gzipSync(FILE)],
    ['identity', FILE],
    ['UTF-8', FILE],
    ['constructor', FILE],
    ['gzip', FILE],
  ])('is read as %s (%#)', async (encoding, body) => {
    expect(FILE.equals(await fetchEncoded(encoding, body))).toBe(true);
  });

  it.each([
    ['gzip', gzipSync(FILE).subarray(0, 5000), /Content-Encoding gzip.*cut short/],
    ['br', FILE, /Content-Encoding br.*damaged/],
    ['zstd', FILE, /Content-Encoding zstd.*Only gzip, deflate, br/],
    ['gzip, gzip, gzip, gzip', FILE, /more than 3 content encodings/],
  ])('names what is wrong with %s', async (encoding, body, cause) => {
    await expect(fetchEncoded(encoding, body)).rejects.toMatchObject({
      code: 'download-failed',
      message: expect.stringMatching(cause),
    });
  });

  it('is unpacked no further than the limit, and asks for room as it grows', async () => {
    let held = 0;
    const makeRoom = (bytes: number) => {
      held += bytes;
    };
    const packed = gzipSync(Buffer.alloc(5_000_000));
    await expect(fetchEncoded('gzip', packed, { makeRoom })).rejects.toMatchObject({ code: 'file-too-large' });
    expect(held - packed.length).toBeGreaterThan(LIMITS.maxBytes / 2);
    expect(held - packed.length).toBeLessThanOrEqual(LIMITS.maxBytes);
  });
});

describe('a redirect to a name with accents', () => {
  it.each([
    ['utf8', '/café 写真.png?à=1', '/caf%C3%A9%20%E5%86%99%E7%9C%9F.png?%C3%A0=1'],
    ['utf8', '/voilà', '/voil%C3%A0'],
    ['latin1', '/café.png', '/caf%E9.png'],
    ['latin1', '/caf%C3%A9.png', '/caf%C3%A9.png'],
  ] as const)('is followed from %s %s', async (charset, location, path) => {
    const origin = await startReceiver(({ url }, response) => {
      if (url !== '/') return response.writeHead(url === path ? 200 : 404).end(FILE);
      return response.socket?.end(
        `HTTP/1.1 302 Found\r\nLocation: ${location}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`,
        charset,
      );
    });
    expect(FILE.equals(await download(client, origin.url, LIMITS).finally(origin.stop))).toBe(true);
  });
});
