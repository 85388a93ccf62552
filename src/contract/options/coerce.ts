import type { OptionDescription } from './describe.js';

const BOOLEANS = new Map([
  ...['true', 'on', '1', 'yes', 'y'].map((word) => [word, true] as const),
  ...['false', 'off', '0', 'no', 'n'].map((word) => [word, false] as const),
]);
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Nothing longer is a number or a choice. */
const MAX_WORD_LENGTH = 64;
const AMERICAN: Readonly<Record<string, string>> = {
  centre: 'center',
  middle: 'center',
  colour: 'color',
  grey: 'gray',
  neighbour: 'neighbor',
  normalise: 'normalize',
};
const BRITISH = new RegExp(Object.keys(AMERICAN).join('|'), 'g');
const SEPARATORS = /[\s_\p{Dash}]+/u;

/** What all the ways of writing a name have in common: `beamWidth`, `beam-width` and `BEAM_WIDTH` share one. */
export function essenceOf(name: string): string {
  return name
    .toLowerCase()
    .split(SEPARATORS)
    .join('')
    .replace(BRITISH, (word) => AMERICAN[word]);
}

/** The choice that a person meant. Two words may come in either order, as in `left top`. */
export function meantChoice<Choice>(text: string, choices: readonly Choice[]): Choice | undefined {
  const readings = [text, text.split(SEPARATORS).reverse().join('')].map(essenceOf);
  return choices.find((choice) => typeof choice === 'string' && readings.includes(essenceOf(choice)));
}

export function booleanOf(text: string): boolean | undefined {
  return BOOLEANS.get(text.toLowerCase());
}

function numberOf(text: string): number | undefined {
  // Word processors turn a minus sign into a dash.
  const plain = text.replace(/^\p{Dash}/u, '-');
  return text.length <= MAX_WORD_LENGTH && DECIMAL.test(plain) ? Number(plain) : undefined;
}

function jsonOrText(text: string): unknown {
  try {
    return /^[[{]/.test(text) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

function fromText(text: string, option: OptionDescription): unknown {
  const { type, anyOf = [] } = option;
  if (type === 'boolean') return booleanOf(text) ?? text;
  if (type === 'number' || type === 'integer') return numberOf(text) ?? text;
  if (type === 'array') return fromList(text.split(/[\s,]+/).filter(Boolean), option);
  const choices = [option, ...anyOf].flatMap((form) => form.enum ?? []);
  const choice = text.length <= MAX_WORD_LENGTH ? meantChoice(text, choices) : undefined;
  return choice ?? (type === 'string' ? text : jsonOrText(text));
}

function fromList(list: readonly unknown[], { items }: OptionDescription): unknown {
  return items ? list.map((item) => (typeof item === 'string' ? fromText(item, items) : item)) : list;
}

function typed(value: unknown, option: OptionDescription): unknown {
  if (value === null) return undefined;
  if (Array.isArray(value)) return fromList(value, option);
  const isForText = option.type === 'boolean' || option.type === 'string';
  const text = typeof value === 'number' && isForText ? String(value) : value;
  if (typeof text !== 'string') return value;
  // trim() also removes a byte-order mark.
  return text.trim() === '' ? undefined : fromText(text.trim(), option);
}

/**
 * Turns a value as forms, URLs and shells send it into the type that its option has. Empty means unset.
 * What cannot be read is passed on unchanged, for the schema to refuse.
 */
export function coerce(sent: unknown, option: OptionDescription): unknown {
  const value = typed(sent, option);
  const period = option['x-period'];
  return period && typeof value === 'number' ? ((value % period) + period) % period : value;
}
