import type { OutputFile } from '../../apple2-files/artwork.js';
import { asciiName } from '../../apple2-files/names.js';
import { attempt } from './attempt.js';
import type { OutboundClient } from './client.js';
import { type DiscordAttempt, readAnswer } from './discord-answer.js';

const MAX_CONTENT_CHARACTERS = 2000;
/** For all of a message's files: Discord's 10 MiB, less room for the rest of the form. */
export const MAX_ATTACHED_BYTES = 10 * 2 ** 20 - 16_384;

export interface DiscordMessage {
  /** Markdown: pass users' text through `plainText`. */
  readonly content: string;
  readonly files: readonly OutputFile[];
}

/** Keeps text from being read as Markdown, a link or a mention. */
export function plainText(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]+/gu, ' ').replace(/[\\*_~`|<>[\]()#@:-]/g, '\\$&');
}

function messageForm({ content, files }: DiscordMessage): FormData {
  // `attachment://` finds only names of plain letters, digits, dots, dashes and underscores.
  const attachments = files.map(({ fileName }, id) => ({ id, filename: asciiName(fileName).replace(/[^\w.-]/g, '_') }));
  // Discord hides a spoiler as an attachment, but would show it as an embed's image.
  const previews = attachments.filter(
    ({ id, filename }) => files[id].contentType.startsWith('image/') && !filename.startsWith('SPOILER_'),
  );
  const payload = {
    content: content.slice(0, MAX_CONTENT_CHARACTERS).toWellFormed(),
    embeds: previews.map(({ filename }) => ({ image: { url: `attachment://${filename}` } })),
    attachments,
    allowed_mentions: { parse: [] },
  };
  const form = new FormData();
  form.set('payload_json', JSON.stringify(payload));
  for (const { id, filename } of attachments) {
    form.set(`files[${id}]`, new Blob([files[id].bytes], { type: files[id].contentType }), filename);
  }
  return form;
}

/** Whether the URL names an interaction's own reply, whose token lives briefly. */
export function isInteractionReply({ pathname }: URL): boolean {
  return /\/messages\/(@|%40)original\/?$/.test(pathname);
}

/** Posts to a channel webhook, or, if the URL names a message such as `…/messages/@original`, edits that. */
export function sendDiscordMessage(
  client: OutboundClient,
  url: URL,
  message: DiscordMessage,
  sender: { readonly url: string; readonly version: string },
): Promise<DiscordAttempt> {
  const isEdit = /\/messages\/[^/]+\/?$/.test(url.pathname);
  const target = new URL(url);
  // Without it, Discord reports success even for a message that it loses.
  if (!isEdit) target.searchParams.set('wait', 'true');
  return attempt(async (signal) => {
    const form = new Response(messageForm(message));
    const headers = {
      'content-type': String(form.headers.get('content-type')),
      // Discord may block a client that does not name itself in just this form.
      'user-agent': `DiscordBot (${sender.url.replace(/[^!-~]|[(),]/g, '')}, ${sender.version})`,
    };
    const body = new Uint8Array(await form.arrayBuffer());
    return readAnswer(await client.send(target, { method: isEdit ? 'PATCH' : 'POST', headers, body, signal }), url);
  });
}
