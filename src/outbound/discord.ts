import { type Dispatcher, FormData } from 'undici';
import type { OutputFile } from '../formats/artwork.js';
import { asciiName } from '../formats/names.js';
import { type Attempt, attempt, isSuccess, retryAfterMs } from './attempt.js';
import type { OutboundClient } from './client.js';

const MAX_CONTENT_CHARACTERS = 2000;
const MAX_ANSWER_CHARACTERS = 4096;

export interface DiscordMessage {
  /** Markdown: pass users' text through `plainText`. */
  readonly content: string;
  readonly files: readonly OutputFile[];
}

/** Keeps text from being read as Markdown, a link or a mention. */
export function plainText(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]+/gu, ' ').replace(/[\\*_~`|<>[\]()#@:-]/g, '\\$&');
}

function formOf({ content, files }: DiscordMessage): FormData {
  // `attachment://` finds only names of plain letters, digits, dots, dashes and underscores.
  const attachments = files.map(({ fileName }, id) => ({ id, filename: asciiName(fileName).replace(/[^\w.-]/g, '_') }));
  const previews = attachments.filter(({ id }) => files[id].contentType === 'image/png');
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

async function rateLimitDelayMs(response: Dispatcher.ResponseData): Promise<number | undefined> {
  let answer = '';
  for await (const chunk of response.body) {
    answer += chunk;
    if (answer.length > MAX_ANSWER_CHARACTERS) break;
  }
  const seconds = /"retry_after"\s*:\s*([\d.]+)/.exec(answer)?.[1];
  const delays = [Number(seconds) * 1000, retryAfterMs(response) ?? Number.NaN].filter(Number.isFinite);
  return delays.length > 0 ? Math.max(...delays) : undefined;
}

/** Posts to a channel webhook, or, if the URL names a message such as `…/messages/@original`, edits that. */
export function sendDiscordMessage(client: OutboundClient, url: URL, message: DiscordMessage): Promise<Attempt> {
  const isEdit = /\/messages\/[^/]+\/?$/.test(url.pathname);
  const target = new URL(url);
  // Without it, Discord reports success even for a message that it loses.
  if (!isEdit) target.searchParams.set('wait', 'true');
  return attempt(async (signal) => {
    const response = await client.send(target, { method: isEdit ? 'PATCH' : 'POST', body: formOf(message), signal });
    const status = response.statusCode;
    const reason = `Discord answered ${status}.`;
    if (status === 429) return { outcome: 'retry', reason, retryAfterMs: await rateLimitDelayMs(response) };
    void response.body.dump().catch(() => {});
    if (isSuccess(status)) return { outcome: 'delivered' };
    if (status >= 500) return { outcome: 'retry', reason, retryAfterMs: retryAfterMs(response) };
    return { outcome: status === 404 || status === 401 ? 'gone' : 'refused', reason };
  });
}
