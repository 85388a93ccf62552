import type { Readable } from 'node:stream';
import contentDisposition from 'content-disposition';
import type { FastifyReply } from 'fastify';
import { asciiName } from '../../apple2-files/names.js';

interface Download {
  readonly bytes: Uint8Array | Readable;
  readonly fileName: string;
  readonly contentType: string;
}

/** Safari plays sound and video only from a server that gives ranges. Any but one plain range is ignored, as HTTP allows. */
function sendRange(reply: FastifyReply, bytes: Uint8Array): FastifyReply {
  const { range = '', 'if-range': condition } = reply.request.headers;
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(range) ?? [];
  const start = from ? Number(from) : Math.max(0, bytes.length - Number(to));
  const end = from && to ? Math.min(Number(to) + 1, bytes.length) : bytes.length;
  reply.header('accept-ranges', 'bytes');
  if (!(start < end) || condition) return reply.send(bytes);
  reply.status(206).header('content-range', `bytes ${start}-${end - 1}/${bytes.length}`);
  return reply.send(bytes.subarray(start, end));
}

export function sendFile(reply: FastifyReply, { bytes, fileName, contentType }: Download): FastifyReply {
  const isPlayed = /^(audio|video)\//.test(contentType);
  const type = isPlayed || contentType.startsWith('image/') ? 'inline' : 'attachment';
  reply.type(contentType);
  reply.header('content-disposition', contentDisposition(fileName, { type, fallback: asciiName(fileName) }));
  return isPlayed && reply.request.method !== 'POST' && bytes instanceof Uint8Array
    ? sendRange(reply, bytes)
    : reply.send(bytes);
}
