import { type AllowList, bareHost, isListed, parseAllowList } from './address-guard.js';

/** An HTTP proxy that https requests tunnel through. */
export interface HttpsProxy {
  readonly url: URL;
  /** NO_PROXY's entries. */
  readonly exceptions: readonly string[];
}

/** Undefined unless it is an http or https proxy. As in curl, the scheme may be left out. */
export function parseProxy(text: string, exceptions: readonly string[]): HttpsProxy | undefined {
  const full = text.includes('://') ? text : `http://${text}`;
  return /^https?:/i.test(full) && URL.canParse(full) ? { url: new URL(full), exceptions } : undefined;
}

function rangeOf(entry: string): AllowList | undefined {
  try {
    return parseAllowList([entry]);
  } catch {
    // Other programs read NO_PROXY too, and take forms that mean nothing here.
    return undefined;
  }
}

/** An entry is `*`, a domain with all that is under it, an address or a CIDR range, and may end in `:PORT`. */
function covers(entry: string, host: string, port: number): boolean {
  const [, place = entry, onlyPort = port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (Number(onlyPort) !== port) return false;
  const domain = bareHost(place).replace(/^\*?\./, '');
  if (domain === '*' || host === domain || host.endsWith(`.${domain}`)) return true;
  const range = rangeOf(place);
  return range !== undefined && isListed(host, range);
}

export function goesThrough({ exceptions }: HttpsProxy, host: string, port: number): boolean {
  return !exceptions.some((entry) => covers(entry, bareHost(host), port));
}
