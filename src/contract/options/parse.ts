import { closest } from 'fastest-levenshtein';
import type * as z from 'zod';
import { quote } from '../../basics/quote.js';
import { type FieldError, invalidOptions } from '../problems.js';
import { coerce, essenceOf } from './coerce.js';
import { describeOption, expectedValues, type OptionDescription } from './describe.js';

/** Options as they arrived: from a query, a form, JSON or the command line. */
export type RawOptions = Readonly<Record<string, unknown>>;

const MAX_NAME_LENGTH = 64;
const MAX_ERRORS = 64;

function unknownOption(name: string, known: string[]): FieldError {
  const field = name.slice(0, MAX_NAME_LENGTH);
  const hint = known.length > 0 ? `The nearest known name is ${closest(field, known)}.` : 'None are taken here.';
  return { field, message: `${quote(field)} is not an option. ${hint}` };
}

/** The same options under the schema's own names, however they were spelt. Of two for one option, the later counts. */
export function withProperNames(schema: z.ZodObject, raw: RawOptions): RawOptions {
  const isProper = (name: string): boolean => Object.hasOwn(schema.shape, name);
  if (Object.keys(raw).every(isProper)) return raw;
  const known = new Map(Object.keys(schema.shape).map((name) => [essenceOf(name), name]));
  const properName = (name: string): string => (name.length <= MAX_NAME_LENGTH && known.get(essenceOf(name))) || name;
  return Object.fromEntries(Object.entries(raw).map(([name, value]) => [properName(name), value]));
}

function badValue(field: string, value: unknown, option: OptionDescription, issue: z.core.$ZodIssue): FieldError {
  const rule = issue.message.startsWith('must ') ? issue.message : `must be ${expectedValues(option)}`;
  return { field, message: `${field} ${rule}${option.writeOnly ? '' : `, not ${quote(value)}`}.` };
}

interface Checked<Schema extends z.ZodObject> {
  /** The good values, with defaults for the rest. */
  readonly values: z.output<Schema>;
  readonly errors: FieldError[];
}

export function checkOptions<Schema extends z.ZodObject>(schema: Schema, raw: RawOptions): Checked<Schema> {
  const good: Record<string, unknown> = {};
  const errors: FieldError[] = [];
  for (const [name, sent] of Object.entries(withProperNames(schema, raw))) {
    if (errors.length === MAX_ERRORS) break;
    if (!Object.hasOwn(schema.shape, name)) {
      errors.push(unknownOption(name, Object.keys(schema.shape)));
      continue;
    }
    if (sent === undefined) continue;
    const option = describeOption(schema.shape[name]);
    const value = coerce(sent, option);
    if (value === undefined) continue;
    const { error } = schema.shape[name].safeParse(value);
    if (error) errors.push(badValue(name, sent, option, error.issues[0]));
    else good[name] = value;
  }
  // Compiling a parser would take the command line longer than all its parsing does.
  return { values: schema.parse(good, { jitless: true }), errors };
}

/** Throws an error that lists every bad field. */
export function parseOptions<Schema extends z.ZodObject>(schema: Schema, raw: RawOptions): z.output<Schema> {
  const { values, errors } = checkOptions(schema, raw);
  if (errors.length > 0) throw invalidOptions(errors);
  return values;
}

/** Only the options that were given, for laying over earlier ones: the schema's defaults are left out. */
export function parseChoices<Schema extends z.ZodObject>(schema: Schema, raw: RawOptions): Partial<z.output<Schema>> {
  const sent = withProperNames(schema, raw);
  const chosen = Object.entries(parseOptions(schema, sent)).filter(([name]) => String(sent[name] ?? '').trim() !== '');
  return Object.fromEntries(chosen) as Partial<z.output<Schema>>;
}
