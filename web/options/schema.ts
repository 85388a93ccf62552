import {
  APPLIES_WHEN,
  batchFileQuerySchema,
  coerce,
  conversionSchema,
  describeOptions,
  OPTION_GROUPS,
  type OptionDescription,
  type OptionName,
} from '../../src/contract/index.js';

export type Value = string | number | boolean;
export type Values = Readonly<Record<string, Value | undefined>>;

/** An option, as the service's own schemas describe it. */
export interface Option extends OptionDescription {
  readonly name: string;
  readonly group: string;
  readonly items?: OptionDescription;
  /** Met when any of the named options has one of the values listed for it. */
  readonly condition?: Readonly<Record<string, readonly string[] | undefined>>;
}

/** Options that a visitor would look for elsewhere than the API lists them. */
const REGROUPED: Readonly<Record<string, string>> = { tone: 'Adjusting' };

const conversionOptions = Object.entries(OPTION_GROUPS).flatMap(([group, schema]) =>
  [...describeOptions(schema)].map(([name, option]) => {
    // Left unset, a clip's frame is chosen for it, so 0 is a choice like any other.
    const unset = name === 'frame' && { 'x-default': undefined };
    return { ...option, ...unset, name, group: REGROUPED[name] ?? group, condition: APPLIES_WHEN[name as OptionName] };
  }),
);

/** The page's own setting. It changes how a result is drawn, and never the result. */
export const SEEN_ON = 'seenOn';

export const OPTIONS: readonly Option[] = [
  ...conversionOptions,
  { ...describeOptions(batchFileQuerySchema).get('include'), name: 'include', group: 'Files' },
  { name: SEEN_ON, group: 'Monitor', enum: conversionOptions.find(({ name }) => name === 'display')?.enum },
];

export const OPTION_NAMED: ReadonlyMap<string, Option> = new Map(OPTIONS.map((option) => [option.name, option]));

/** A list is kept as the service also takes it: joined by commas. */
export function defaultOf(option: Option): Value | undefined {
  const value = option.default ?? option['x-default'];
  return Array.isArray(value) ? value.join() : (value as Value | undefined);
}

export function namedValuesOf(option: Option): readonly (string | number)[] {
  return [option, ...(option.anyOf ?? [])].flatMap((form) => form.enum ?? []);
}

/** What a text means for an option, or undefined if the option cannot be that. */
export function valueFrom(text: string, option: Option): Value | undefined {
  const value = coerce(text, option);
  if (option.items) return text.split(',').every((item) => option.items?.enum?.includes(item)) ? text : undefined;
  const schema = conversionSchema.shape[option.name as OptionName];
  const isGood = schema ? schema.safeParse(value).success : option.enum?.includes(String(value));
  return !isGood ? undefined : typeof value === 'object' ? text : (value as Value);
}

/** Whether it changes only how a finished result's files are written, and so needs no new conversion. */
export function isForOutput({ group }: Option): boolean {
  return group === 'Preview' || group === 'Files';
}
