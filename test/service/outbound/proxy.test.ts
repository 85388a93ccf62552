import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { type AddressInfo, connect, type Server, type Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { parseAllowList } from '../../../src/service/outbound/address-guard.js';
import { OutboundClient } from '../../../src/service/outbound/client.js';
import { download } from '../../../src/service/outbound/download.js';
import { goesThrough, parseProxy } from '../../../src/service/outbound/proxy.js';
import { makeCertificate, openssl } from '../../support/certificate.js';
import { deploy } from '../../support/deployment.js';
import { tinyPicture } from '../../support/http.js';
import { freePort } from '../../support/redis.js';
import { splice } from '../../support/relay.js';

const picture = await tinyPicture();

async function portOf(server: Server) {
  await once(server.unref().listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

describe('HTTPS_PROXY and NO_PROXY', () => {
  it('takes http and https proxies only', () => {
    const proxies = ['proxy:3128', 'https://proxy', 'socks5://proxy', 'http://'].map((text) => parseProxy(text, []));
    expect(proxies.map((proxy) => proxy?.url.origin)).toEqual([
      'http://proxy:3128',
      'https://proxy',
      undefined,
      undefined,
    ]);
  });

  it.each([
    ['*', 'example.com', false],
    ['example.com', 'a.Example.com', false],
    ['.example.com', 'example.com', false],
    ['*.example.com', 'a.example.com', false],
    ['example.com', 'notexample.com', true],
    ['example.com:443', 'example.com', false],
    ['example.com:8443', 'example.com', true],
    ['10.0.0.0/8', '10.1.2.3', false],
    ['10.0.0.0/8', '11.1.2.3', true],
    ['::1', '[::1]', false],
    ['<local>', 'example.com', true],
  ])('with NO_PROXY=%s, %s is proxied: %s', (entry, host, isProxied) => {
    expect(goesThrough({ url: new URL('http://proxy'), exceptions: [entry] }, host, 443)).toBe(isProxied);
  });
});

describe.skipIf(!openssl)('a request through a proxy', () => {
  const asked: string[] = [];
  const names: unknown[] = [];
  let certificate: ReturnType<typeof makeCertificate>;
  let [originPort, proxyPort] = [0, 0];
  let origin: Server;
  /** Whatever it is asked for, it leads only to the test's own origin. */
  const proxy = createServer().on('connect', ({ url, headers }, socket: Socket) => {
    asked.push(url as string);
    if (headers['proxy-authorization'] !== `Basic ${btoa('me:p@ss')}`)
      return void socket.end('HTTP/1.1 407 No\r\n\r\n');
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    splice(socket, connect(originPort, '127.0.0.1'));
  });
  const proxyUrl = (user = 'me:p%40ss@') => `http://${user}127.0.0.1:${proxyPort}`;

  beforeAll(async () => {
    certificate = makeCertificate('localhost', 'pictures.invalid');
    origin = createTlsServer(certificate, ({ socket }, response) => {
      names.push((socket as TLSSocket).servername);
      response.end(picture);
    });
    [originPort, proxyPort] = await Promise.all([origin, proxy].map(portOf));
  });
  beforeEach(() => void asked.splice(0));
  afterAll(() => [origin, proxy].forEach((server) => void server.close()));

  function fetchWith(allowed: string[], through: string, exceptions: string[] = []) {
    const client = new OutboundClient(parseAllowList(allowed), parseProxy(through, exceptions));
    onTestFinished(() => client.close());
    return download(client, `https://localhost:${originPort}/`, { maxBytes: 1000, timeoutMs: 60_000 });
  }

  it('names the checked address to the proxy, unless the name itself is allowed, and the name to the origin', async () => {
    const hgrd = await deploy('embedded', {
      https_proxy: proxyUrl(),
      OUTBOUND_ALLOW: '127.0.0.1, pictures.invalid',
      NODE_EXTRA_CA_CERTS: certificate.path,
    });
    onTestFinished(hgrd.stop);
    for (const host of ['localhost', 'pictures.invalid']) {
      expect((await hgrd.post(`/convert?url=https://${host}:${originPort}/a.png`)).status).toBe(202);
    }
    expect(asked).toEqual([`127.0.0.1:${originPort}`, `pictures.invalid:${originPort}`]);
    expect(names).toEqual(['localhost', 'pictures.invalid']);
    expect(hgrd.log()).toContain('go through HTTPS_PROXY');
    expect(hgrd.log()).not.toContain('p%40ss');
  });

  it('is refused by the guard before the proxy hears of it', async () => {
    await expect(fetchWith([], proxyUrl())).rejects.toMatchObject({ code: 'address-not-allowed' });
    expect(asked).toEqual([]);
  });

  it("checks the origin's certificate, with the proxy and without", async () => {
    await expect(fetchWith(['127.0.0.1'], proxyUrl(), ['localhost'])).rejects.toThrow(/SELF_SIGNED/);
    expect(asked).toEqual([]);
    await expect(fetchWith(['127.0.0.1'], proxyUrl())).rejects.toThrow(/SELF_SIGNED/);
    expect(asked).toHaveLength(1);
  });

  it('blames the proxy when that is what fails', async () => {
    await expect(fetchWith(['127.0.0.1'], proxyUrl(''))).rejects.toThrow(/proxy answered 407/);
    await expect(fetchWith(['127.0.0.1'], `127.0.0.1:${await freePort()}`)).rejects.toThrow(
      /proxy could not be reached \(ECONNREFUSED/,
    );
  });
});
