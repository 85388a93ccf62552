import { z } from 'zod';

/** One option as JSON Schema: what OpenAPI, the command line, the manual and the web page are made from. */
export interface OptionDescription {
  readonly type?: string;
  readonly description?: string;
  readonly enum?: readonly (string | number)[];
  readonly items?: OptionDescription;
  readonly anyOf?: readonly OptionDescription[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly maxLength?: number;
  readonly default?: unknown;
  readonly examples?: readonly unknown[];
  /** Marks a value that may hold a credential, and so is never repeated in an error. */
  readonly writeOnly?: boolean;
  /** The default of an option that applies only sometimes, and so must not be sent always. */
  readonly 'x-default'?: unknown;
  readonly 'x-expects'?: string;
  /** Marks an angle, which is taken modulo this: -90 degrees is 270. */
  readonly 'x-period'?: number;
}

const described = new WeakMap<z.ZodObject, Map<string, OptionDescription>>();

export function describeOptions(schema: z.ZodObject): Map<string, OptionDescription> {
  let options = described.get(schema);
  if (!options) {
    const { properties } = z.toJSONSchema(schema, { io: 'input' });
    options = new Map(Object.entries(properties as Record<string, OptionDescription>));
    described.set(schema, options);
  }
  return options;
}

/** The values that an option takes, in words that follow "must be". */
export function expectedValues(option: OptionDescription): string {
  const { type, minimum, maximum = Number.MAX_SAFE_INTEGER, maxLength } = option;
  if (option['x-expects']) return option['x-expects'];
  if (option.enum) return `one of ${option.enum.join(', ')}`;
  if (type === 'boolean') return 'true or false';
  if (type === 'string') return maxLength ? `text of at most ${maxLength} characters` : 'text';
  const range = maximum === Number.MAX_SAFE_INTEGER ? `${minimum} or more` : `from ${minimum} to ${maximum}`;
  return `${type === 'integer' ? 'a whole number' : 'a number'}${range.startsWith('from') ? '' : ','} ${range}`;
}
