import { defaultOf, OPTIONS, type Values, valueFrom } from '../options/schema.js';
import { forAnyPicture } from '../options/settings.js';

const SETTLE_MS = 300;

/** The settings in the page's address, which are written as the API takes them, and the names of any bad ones. */
export function readAddress(): { values: Values; refused: string[] } {
  const query = new URLSearchParams(location.search);
  const read = OPTIONS.filter(({ name }) => query.get(name)).map(
    (option) => [option.name, valueFrom(query.get(option.name) ?? '', option)] as const,
  );
  return {
    values: Object.fromEntries(read.filter(([, value]) => value !== undefined)),
    refused: read.filter(([, value]) => value === undefined).map(([name]) => name),
  };
}

/** Whoever opens the link has another picture, so it holds nothing that belongs to this one. */
export function queryOf(values: Values): string {
  const shared = forAnyPicture(values);
  const chosen = OPTIONS.filter((option) => (shared[option.name] ?? defaultOf(option)) !== defaultOf(option));
  return String(new URLSearchParams(chosen.map(({ name }) => [name, String(shared[name])]))).replaceAll('%2C', ',');
}

let timer: ReturnType<typeof setTimeout> | undefined;

/** Safari throws if the address changes more than three times a second, as a held arrow key would make it. */
function replaceAddress(address: string): void {
  try {
    history.replaceState(null, '', address);
  } catch {
    timer = setTimeout(replaceAddress, SETTLE_MS, address);
  }
}

export function writeAddress(values: Values, isUnderWay: boolean): void {
  const address = `${location.pathname}?${queryOf(values)}`.replace(/\?$/, '');
  clearTimeout(timer);
  if (isUnderWay) timer = setTimeout(replaceAddress, SETTLE_MS, address);
  else replaceAddress(address);
}
