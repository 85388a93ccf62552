import { HgrdClientError, networkError, refusalOf, unexpectedResponse } from './error.js';
import type { Abortable, ClientSettings } from './types.js';

const DEFAULT_RETRIES = 5;
const FIRST_DELAY_MS = 500;
const MAX_DELAY_MS = 15_000;
/** When asked to wait longer than this, it is better to tell the caller. */
const MAX_RETRY_AFTER_SECONDS = 300;
const PASSING_STATUSES = [429, 502, 503, 504];

interface Call<Result> extends Abortable {
  readonly method?: 'POST' | 'DELETE';
  readonly body?: FormData;
  readonly headers?: Record<string, string>;
  /** The start of the content type that hgrd answers with. */
  readonly expects?: string;
  /** Part of the try, so that an answer which breaks off is asked for again. */
  read(response: Response): Promise<Result>;
}

export function pause(delayMs: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      if (signal?.aborted) reject(signal.reason);
      else resolve();
    };
    const timer = setTimeout(end, delayMs);
    signal?.addEventListener('abort', end);
  });
}

/** How long to wait before another try, unless there is no point in one. */
function retryDelayMs({ code, status = 0, retryAfterSeconds = 0 }: HgrdClientError, tries: number): number | undefined {
  const mayPass = code === 'network-error' || PASSING_STATUSES.includes(status);
  if (!mayPass || retryAfterSeconds > MAX_RETRY_AFTER_SECONDS) return undefined;
  // The random part keeps clients that were refused together from coming back together.
  const backOffMs = Math.min(MAX_DELAY_MS, FIRST_DELAY_MS * 2 ** (tries - 1)) * (0.5 + Math.random() / 2);
  return retryAfterSeconds * 1000 + backOffMs;
}

/** Requests to one service, with its key, its errors and its retries. */
export class Transport {
  readonly #settings: ClientSettings;
  readonly #base: URL;

  constructor(settings: ClientSettings) {
    if (!/^https?:\/\//i.test(String(settings?.url))) {
      throw new TypeError("Pass hgrd's address, as in new HgrdClient({ url: 'http://localhost:8080' }).");
    }
    this.#settings = settings;
    this.#base = new URL(settings.url);
    this.#base.pathname = this.#base.pathname.replace(/\/?$/, '/');
  }

  urlOf(path: string): string {
    return new URL(path, this.#base).href;
  }

  async once<Result>(path: string, { expects = '', read, ...init }: Call<Result>): Promise<Result> {
    const { apiKey, fetch: send = fetch } = this.#settings;
    const headers = new Headers({ ...init.headers, ...(apiKey && { authorization: `Bearer ${apiKey.trim()}` }) });
    try {
      const response = await send(this.urlOf(path), { ...init, headers });
      if (!response.ok) throw await refusalOf(response);
      if ((response.headers.get('content-type') ?? '').startsWith(expects)) return await read(response);
      await response.body?.cancel();
      throw unexpectedResponse(response);
    } catch (error) {
      init.signal?.throwIfAborted();
      throw error instanceof HgrdClientError ? error : networkError(error);
    }
  }

  /** Only for calls that are safe to repeat. `signal` ends the trying; the call's own ends a try. */
  async withRetries<Result>(
    path: string,
    call: Call<Result>,
    signal: AbortSignal | undefined = call.signal,
  ): Promise<Result> {
    const { retries = DEFAULT_RETRIES, onRetry } = this.#settings;
    for (let tries = 1; ; tries++) {
      signal?.throwIfAborted();
      try {
        return await this.once(path, call);
      } catch (error) {
        signal?.throwIfAborted();
        if (!(error instanceof HgrdClientError) || tries > retries) throw error;
        const delayMs = retryDelayMs(error, tries);
        if (delayMs === undefined) throw error;
        onRetry?.(error, delayMs);
        await pause(delayMs, signal);
      }
    }
  }
}
