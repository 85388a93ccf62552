import { asBuffer } from '../../codecs/headers/bytes.js';
import { formatOf } from '../../codecs/headers/signatures.js';

/** A page is read on the event loop, so only this much of it, and only while its tags nest no deeper. */
const MAX_READ_BYTES = 2 ** 20;
const MAX_DEPTH = 256;
/** Open Graph's tags: `og:video` or `og:video:url` names a file, and the tags that follow describe it. */
const MEDIA_TAG = /^og:(video|image)(?::(url|secure_url|type))?$/;
/** What sites such as YouTube give as their video is a player. */
const PLAYER_TYPE = /html|flash/i;

interface Media {
  readonly kind: string;
  address: string;
  isPlayer?: boolean;
}

/** A picture that a server calls HTML is still a picture. */
export function isWebPage(bytes: Uint8Array, contentType = ''): boolean {
  const buffer = asBuffer(bytes);
  const isHtml = /html/i.test(contentType) || /^\s*<(!doctype html|html|head)/i.test(buffer.toString('utf8', 0, 256));
  return isHtml && formatOf(buffer) === undefined;
}

async function mediaIn(page: Uint8Array): Promise<Media[]> {
  const { Parser } = await import('htmlparser2');
  const found: Media[] = [];
  let depth = 0;
  const parser = new Parser({
    onopentag(tag, { property, name, content = '' }) {
      if (++depth > MAX_DEPTH) parser.pause();
      const [, kind, detail] = MEDIA_TAG.exec((property ?? name ?? '').toLowerCase()) ?? [];
      if (tag !== 'meta' || !kind || !content.trim()) return;
      const last = found.at(-1)?.kind === kind ? found.at(-1) : undefined;
      if (detail === 'type') {
        if (last) last.isPlayer = PLAYER_TYPE.test(content);
      } else if (last && (detail === 'secure_url' || content === last.address)) last.address = content;
      else found.push({ kind, address: content });
    },
    onclosetag: () => void depth--,
  });
  parser.end(asBuffer(page).toString('utf8', 0, MAX_READ_BYTES));
  return found;
}

/** The address of the first video that a page names for link previews, or else of the first picture. */
export async function mediaUrlOf(page: Uint8Array, base: URL): Promise<URL | undefined> {
  const files = (await mediaIn(page)).filter(({ address, isPlayer }) => !isPlayer && URL.canParse(address, base.href));
  const chosen = files.find(({ kind }) => kind === 'video') ?? files.at(0);
  return chosen && new URL(chosen.address, base);
}
