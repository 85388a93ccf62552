import * as z from 'zod';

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
  /** Marks a time, which may also be written as `0:02` or `1m30s`. */
  readonly 'x-unit'?: 'seconds';
  /** Marks an angle, which is taken modulo this: -90 degrees is 270. */
  readonly 'x-period'?: number;
}

const described = new WeakMap<z.ZodType, OptionDescription>();

export function describeOption(schema: z.ZodType): OptionDescription {
  let option = described.get(schema);
  if (!option) {
    const { $schema: _, ...description } = z.toJSONSchema(schema, { io: 'input' });
    option = description as OptionDescription;
    described.set(schema, option);
  }
  return option;
}

export function describeOptions({ shape }: z.ZodObject): Map<string, OptionDescription> {
  return new Map(Object.entries(shape).map(([name, schema]) => [name, describeOption(schema)]));
}

/** Whether an option is true or false. It is quicker than describing it. */
export function isSwitch({ def }: z.ZodType): boolean {
  return 'innerType' in def ? isSwitch(def.innerType as z.ZodType) : def.type === 'boolean';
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
