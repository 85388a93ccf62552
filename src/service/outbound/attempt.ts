import type { Dispatcher } from 'undici';
import { HgrdError } from '../../contract/problems.js';
import { describeFailure } from './failures.js';

export const ATTEMPT_TIMEOUT_MS = 15_000;

/** How one try at a delivery ended. */
export type Attempt =
  | { readonly outcome: 'delivered' }
  | { readonly outcome: 'retry'; readonly reason: string; readonly retryAfterMs?: number }
  /** `gone` means that the address must never be called again. */
  | { readonly outcome: 'refused' | 'gone'; readonly reason: string };

/** Runs one try under a deadline, and turns a failure to connect into an outcome. */
export async function attempt<Ending extends Attempt>(
  send: (signal: AbortSignal) => Promise<Ending>,
): Promise<Ending | Attempt> {
  try {
    return await send(AbortSignal.timeout(ATTEMPT_TIMEOUT_MS));
  } catch (error) {
    return { outcome: error instanceof HgrdError ? 'refused' : 'retry', reason: describeFailure(error) };
  }
}

export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

/** Reads Retry-After, as seconds or as a date. */
export function retryAfterMs({ headers }: Dispatcher.ResponseData): number | undefined {
  const text = String(headers['retry-after']);
  const delay = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return Number.isNaN(delay) ? undefined : Math.max(0, delay);
}
