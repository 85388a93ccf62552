import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
  at: number;
}

export type Receiver = Awaited<ReturnType<typeof startReceiver>>;

/** A loopback server that records every request. By default it answers 200. */
export async function startReceiver(
  answer = (_request: Received, response: ServerResponse): unknown => response.end(),
) {
  const requests: Received[] = [];
  const server = createServer(async (incoming, response) => {
    const body = await buffer(incoming).catch(() => undefined);
    if (!body) return;
    const { method = '', url = '', headers } = incoming;
    const request = { method, url, headers, body, at: Date.now() };
    requests.push(request);
    answer(request, response);
  });
  await once(server.unref().listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${port}`, port, requests, stop };
}

/** The parts of a multipart request, by Node's own parser. */
export function formOf({ body, headers }: Received) {
  return new Response(body, { headers: { 'content-type': String(headers['content-type']) } }).formData();
}
