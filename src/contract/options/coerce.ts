import type { OptionDescription } from './describe.js';

const BOOLEANS = new Map([
  ...['true', 'on', '1', 'yes'].map((word) => [word, true] as const),
  ...['false', 'off', '0', 'no'].map((word) => [word, false] as const),
]);
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function jsonOrText(text: string): unknown {
  try {
    return /^[[{]/.test(text) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

function fromText(text: string, option: OptionDescription): unknown {
  const { type, anyOf = [] } = option;
  if (type === 'boolean') return BOOLEANS.get(text.toLowerCase()) ?? text;
  if (type === 'number' || type === 'integer') return DECIMAL.test(text) ? Number(text) : text;
  if (type === 'array') return text.toLowerCase().split(/\s*,\s*/);
  const choices = [option, ...anyOf].flatMap((form) => form.enum ?? []);
  if (choices.includes(text.toLowerCase())) return text.toLowerCase();
  return type === 'string' ? text : jsonOrText(text);
}

/**
 * Turns a value as forms, URLs and shells send it into the type that its option has. Empty means unset.
 * What cannot be read is passed on unchanged, for the schema to refuse.
 */
export function coerce(value: unknown, option: OptionDescription): unknown {
  if (value === null) return undefined;
  const isForText = option.type === 'boolean' || option.type === 'string';
  const text = typeof value === 'number' && isForText ? String(value) : value;
  if (typeof text !== 'string') return value;
  // trim() also removes a byte-order mark.
  return text.trim() === '' ? undefined : fromText(text.trim(), option);
}
