import { HgrdError } from '../../contract/problems.js';

/** The proxy is at fault, not the URL. */
export class ProxyError extends Error {}

/** Why a request failed, in words that never hold its URL, which may be a credential. */
export function describeFailure(error: unknown): string {
  if (error instanceof HgrdError || error instanceof ProxyError) return error.message;
  const { name, code } = error as NodeJS.ErrnoException;
  if (name === 'TimeoutError' || code === 'UND_ERR_CONNECT_TIMEOUT') return 'The server did not answer in time.';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'The host name could not be resolved.';
  return `The connection failed (${code ?? name}).`;
}
