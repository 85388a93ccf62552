import { parseAllowList } from '../outbound/address-guard.js';

export function splitList(text = ''): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function succeeds(check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch {
    return false;
  }
}

export function isUrl(text: string, protocol: RegExp): boolean {
  return URL.canParse(text) && protocol.test(new URL(text).protocol);
}

export function isSecret(text: string): boolean {
  const { length } = Buffer.from(text.slice('whsec_'.length), 'base64');
  return (
    /^whsec_([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/.test(text) && length >= 24 && length <= 64
  );
}

export function isProxyList(text: string): boolean {
  const ranges = splitList(text).filter((entry) => !['loopback', 'linklocal', 'uniquelocal'].includes(entry));
  return succeeds(() => parseAllowList(ranges)) && parseAllowList(ranges).hosts.size === 0;
}

export function isAllowList(text: string): boolean {
  return succeeds(() => parseAllowList(splitList(text)));
}

/** An unescaped `/`, `?` or `#` ends a URL's host early, and leaves the rest of the password with its `@` after it. */
export function hasEscapedPassword(text: string): boolean {
  if (!URL.canParse(text)) return !text.includes('@');
  const { username, password, pathname, hash } = new URL(text);
  return succeeds(() => decodeURIComponent(`${username}:${password}`)) && !`${pathname}${hash}`.includes('@');
}

export function hasDatabaseNumber(text: string): boolean {
  if (!URL.canParse(text)) return true;
  const { pathname, searchParams } = new URL(text);
  return /^(\/\d{0,9}\/?)?$/.test(pathname) && /^\d{0,9}$/.test(searchParams.get('db') ?? '');
}

/** `host:port` stands for `redis://host:port`. */
export function sentinelUrls(text = ''): string[] {
  return splitList(text).map((entry) => (entry.includes('://') ? entry : `redis://${entry}`));
}
