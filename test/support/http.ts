import sharp from 'sharp';
import { expectDocumented } from './spec.js';

/** A small picture that differs with `seed`, in its bytes and in its conversion. */
export function tinyPicture(seed = 0) {
  const pixels = Buffer.from(Array.from({ length: 48 }, (_, index) => ((seed + 1) * (index + 7) * 37) % 251));
  return sharp(pixels, { raw: { width: 4, height: 4, channels: 3 } })
    .png()
    .toBuffer();
}

export function form(...parts: ([string, string] | [string, Uint8Array, string])[]) {
  const body = new FormData();
  for (const [field, value, name] of parts) {
    if (typeof value === 'string') body.append(field, value);
    else body.append(field, new Blob([value]), name);
  }
  return body;
}

/** Requests whose every response is also checked against openapi.yaml. */
export function clientFor(base: string) {
  async function send(method: string, path: string, body?: RequestInit['body'], headers: Record<string, string> = {}) {
    const url = new URL(path, base);
    const response = await fetch(url, { method, body, headers, duplex: 'half' });
    const bytes = Buffer.from(await response.arrayBuffer());
    const type = response.headers.get('content-type')?.split(';')[0] ?? '';
    const json = type.endsWith('json') ? JSON.parse(bytes.toString()) : undefined;
    expectDocumented(method, url.pathname, response.status, type, json);
    return { status: response.status, headers: response.headers, type, bytes, json };
  }
  return {
    url: base,
    get: (path: string, headers?: Record<string, string>) => send('GET', path, undefined, headers),
    post: (path: string, body?: RequestInit['body'], headers?: Record<string, string>) =>
      send('POST', path, body, headers),
    remove: (path: string, headers?: Record<string, string>) => send('DELETE', path, undefined, headers),
  };
}

/** The data of each server-sent event in a stream's text. */
export function eventsIn(text: string | Buffer) {
  return [...String(text).matchAll(/^data: (.*)$/gm)].map(([, data]) => JSON.parse(data));
}
