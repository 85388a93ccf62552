import type { Dispatcher } from 'undici';
import { escapeControls } from '../../basics/quote.js';
import { type Attempt, isSuccess, retryAfterMs } from './attempt.js';

const MAX_ANSWER_BYTES = 16_384;
const MAX_MESSAGE_CHARACTERS = 300;
/** Any shorter part of a path is too short to be a token. */
const MIN_TOKEN_CHARACTERS = 12;

export type DiscordAttempt = Attempt & {
  readonly isNotFound?: boolean;
  /** How long Discord wants no more requests, to this webhook or, if `isGlobal`, to any. */
  readonly pause?: { readonly ms: number; readonly isGlobal: boolean };
};

interface ErrorBody {
  readonly message?: unknown;
  readonly code?: unknown;
  readonly errors?: unknown;
  readonly retry_after?: unknown;
  readonly global?: unknown;
}

/** Empty if it is not Discord's JSON, as when a gateway answers in its place. */
async function readError({ body }: Dispatcher.ResponseData): Promise<ErrorBody> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of body) {
      length += chunk.length;
      if (length > MAX_ANSWER_BYTES) return {};
      chunks.push(chunk);
    }
    return JSON.parse(Buffer.concat(chunks).toString()) ?? {};
  } catch {
    return {};
  }
}

/** "Invalid Form Body" has its cause somewhere inside `errors`. */
function firstMessageIn(errors: unknown): string | undefined {
  if (typeof errors !== 'object' || errors === null) return undefined;
  if ('message' in errors && typeof errors.message === 'string') return errors.message;
  return Object.values(errors).map(firstMessageIn).find(Boolean);
}

function reasonOf(status: number, { message, code, errors }: ErrorBody, url: URL): string {
  if (typeof message !== 'string') return `Discord answered ${status}.`;
  let words = [message, firstMessageIn(errors)].filter(Boolean).join(': ');
  for (const part of url.pathname.split('/')) {
    if (part.length >= MIN_TOKEN_CHARACTERS) words = words.replaceAll(part, '…');
  }
  const shown = escapeControls(words.slice(0, MAX_MESSAGE_CHARACTERS).toWellFormed()).replace(/\.$/, '');
  return `Discord answered ${status}: ${shown}${typeof code === 'number' && code !== 0 ? ` (code ${code})` : ''}.`;
}

function longest(...delaysMs: (number | undefined)[]): number | undefined {
  const known = delaysMs.filter((ms): ms is number => Number.isFinite(ms));
  return known.length > 0 ? Math.max(...known) : undefined;
}

export async function readAnswer(response: Dispatcher.ResponseData, url: URL): Promise<DiscordAttempt> {
  const { statusCode: status, headers } = response;
  const isSpent = headers['x-ratelimit-remaining'] === '0';
  const refillMs = isSpent ? Number(headers['x-ratelimit-reset-after']) * 1000 : undefined;
  const pauseOf = (ms?: number, isGlobal = false): DiscordAttempt['pause'] => (ms ? { ms, isGlobal } : undefined);
  if (isSuccess(status)) {
    void response.body.dump().catch(() => {});
    return { outcome: 'delivered', pause: pauseOf(refillMs) };
  }
  const error = await readError(response);
  const reason = reasonOf(status, error, url);
  if (status === 429 || status >= 500) {
    const waitMs = longest(Number(error.retry_after) * 1000, retryAfterMs(response));
    const isGlobal = error.global === true || headers['x-ratelimit-global'] === 'true';
    return { outcome: 'retry', reason, retryAfterMs: waitMs, pause: pauseOf(longest(waitMs, refillMs), isGlobal) };
  }
  const outcome = status === 404 || status === 401 ? 'gone' : 'refused';
  return { outcome, reason, isNotFound: status === 404, pause: pauseOf(refillMs) };
}
