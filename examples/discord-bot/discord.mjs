// The few calls that the bot makes to Discord itself.
import { setTimeout as sleep } from 'node:timers/promises';

export const { DISCORD_API_URL = 'https://discord.com/api/v10' } = process.env;

/** A reply that has only just been deferred can answer 404 for some seconds. */
const RETRY_DELAYS_MS = [1000, 2000, 4000, 8000];

export function callDiscord(applicationId, method, url, payload, headers = {}) {
  // Discord may block a client that does not name itself in this form. Put your bot's own page here.
  const userAgent = `DiscordBot (https://discord.com/developers/applications/${applicationId}, 1.0)`;
  const isForm = payload instanceof FormData;
  return fetch(url, {
    method,
    headers: { ...(!isForm && { 'content-type': 'application/json' }), 'user-agent': userAgent, ...headers },
    body: isForm ? payload : JSON.stringify(payload),
    signal: AbortSignal.timeout(15_000),
  });
}

async function callPatiently(applicationId, method, url, payload) {
  for (const delayMs of [...RETRY_DELAYS_MS, undefined]) {
    const response = await callDiscord(applicationId, method, url, payload);
    const answer = await response.text();
    if (response.ok) return;
    const mayPass = [404, 429].includes(response.status) || response.status >= 500;
    if (!mayPass || delayMs === undefined) throw new Error(`Discord answered ${response.status}: ${answer}`);
    await sleep(Math.max(delayMs, 1000 * Number(response.headers.get('retry-after'))));
  }
}

/** Fills in a deferred reply with text, which is shown as it is and mentions nobody. */
export function replyWithText(applicationId, replyUrl, text) {
  const content = text.replace(/[\\*_~`|<>[\]#@]/g, '\\$&').slice(0, 2000);
  return callPatiently(applicationId, 'PATCH', replyUrl, { content, allowed_mentions: { parse: [] } });
}

/** Posts a file under the reply. */
export function followUpWithFile(applicationId, webhookUrl, content, file) {
  const form = new FormData();
  form.set('payload_json', JSON.stringify({ content, attachments: [{ id: 0, filename: file.name }] }));
  form.set('files[0]', file);
  return callPatiently(applicationId, 'POST', webhookUrl, form);
}
