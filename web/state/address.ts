import { coerce, conversionSchema, type OptionName } from '../../src/contract/index.js';
import { defaultOf, OPTIONS, type Option, type Value, type Values } from '../options/schema.js';

const SETTLE_MS = 300;

function valueFrom(text: string, option: Option): Value | undefined {
  const value = coerce(text, option);
  if (option.items) return text.split(',').every((item) => option.items?.enum?.includes(item)) ? text : undefined;
  const schema = conversionSchema.shape[option.name as OptionName];
  const isGood = schema ? schema.safeParse(value).success : option.enum?.includes(String(value));
  return !isGood ? undefined : typeof value === 'object' ? text : (value as Value);
}

/** The settings in the page's address, which are written as the API takes them, and the names of any bad ones. */
export function readAddress(): { values: Values; refused: string[] } {
  const query = new URLSearchParams(location.search);
  const given = OPTIONS.filter(({ name }) => query.get(name));
  const values = Object.fromEntries(
    given.map((option) => [option.name, valueFrom(query.get(option.name) ?? '', option)]),
  );
  return { values, refused: Object.keys(values).filter((name) => values[name] === undefined) };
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
  const chosen = OPTIONS.filter((option) => (values[option.name] ?? defaultOf(option)) !== defaultOf(option));
  const query = new URLSearchParams(chosen.map(({ name }) => [name, String(values[name])]));
  const address = `${location.pathname}?${query}`.replaceAll('%2C', ',').replace(/\?$/, '');
  clearTimeout(timer);
  if (isUnderWay) timer = setTimeout(replaceAddress, SETTLE_MS, address);
  else replaceAddress(address);
}
