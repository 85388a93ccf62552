import type { OptionDescription } from './describe.js';

const BOOLEANS = new Map([
  ...['true', 'on', '1', 'yes', 'y'].map((word) => [word, true] as const),
  ...['false', 'off', '0', 'no', 'n'].map((word) => [word, false] as const),
]);
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** `1,500` is left alone, since to some it means 1500. */
const DECIMAL_COMMA = /^(?![+-]?[1-9]\d{0,2},\d{3}$)([+-]?\d*),(\d+)$/;
/** Each gives hours, minutes, seconds and milliseconds. */
const TIME_FORMS = [
  /^(?:(\d+):(?=[0-5]?\d:))?(\d+):([0-5]?\d(?:[.,]\d+)?)$/,
  /^(?:([\d.,]+) ?(?:h|hrs?|hours?) ?)?(?:([\d.,]+) ?(?:m|mins?|minutes?) ?)?(?:([\d.,]+) ?(?:s|secs?|seconds?|$) ?)?(?:([\d.,]+) ?ms)?$/i,
];
const TIME_UNITS_MS = [3_600_000, 60_000, 1000, 1];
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

function withDecimalPoint(text: string): string {
  return text.replace(DECIMAL_COMMA, '$1.$2');
}

function numberOf(text: string): number | undefined {
  // Word processors turn a minus sign into a dash.
  const plain = withDecimalPoint(text.replace(/^\p{Dash}/u, '-'));
  return text.length <= MAX_WORD_LENGTH && DECIMAL.test(plain) ? Number(plain) : undefined;
}

/** Reads `2s`, `1m30s`, `250ms`, `0:02` or `1:02:03.5`. */
function secondsOf(text: string): number | undefined {
  if (text.length > MAX_WORD_LENGTH) return undefined;
  const parts = TIME_FORMS.map((form) => form.exec(text))
    .find(Boolean)
    ?.slice(1);
  const times = parts?.map((part = '0', unit) => (numberOf(part) ?? Number.NaN) * TIME_UNITS_MS[unit]);
  const milliseconds = times?.reduce((sum, time) => sum + time) ?? Number.NaN;
  return Number.isNaN(milliseconds) ? undefined : Math.round(1000 * milliseconds) / 1e6;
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
  if (option['x-unit'] === 'seconds') return numberOf(text) ?? secondsOf(text) ?? text;
  if (type === 'number' || type === 'integer') return numberOf(text) ?? text;
  if (type === 'array') return fromList(text.split(/[\s,]+/).filter(Boolean), option);
  const choices = [option, ...anyOf].flatMap((form) => form.enum ?? []);
  const choice = text.length <= MAX_WORD_LENGTH ? meantChoice(text, choices) : undefined;
  if (anyOf.some((form) => form.type === 'number') && DECIMAL_COMMA.test(text)) return withDecimalPoint(text);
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
