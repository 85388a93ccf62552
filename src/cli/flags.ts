import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import type * as z from 'zod';
import { booleanOf, essenceOf } from '../contract/options/coerce.js';
import { APPLIES_WHEN, describeCondition, type OptionName } from '../contract/options/conversion.js';
import { describeOption, expectedValues, isSwitch } from '../contract/options/describe.js';

function helpFor(name: string, schema: z.ZodType): string {
  const option = describeOption(schema);
  const fallback = option.default ?? option['x-default'];
  const condition = APPLIES_WHEN[name as OptionName];
  const isPlain = option.type === 'boolean' || (option.type === 'string' && !option.enum);
  return [
    option.description,
    !isPlain && `Takes ${expectedValues(option)}.`,
    fallback !== undefined && fallback !== false && `Default: ${fallback}.`,
    condition && `Only when ${describeCondition(condition)}.`,
  ]
    .filter(Boolean)
    .join(' ')
    .replaceAll('`', '');
}

/** A switch is shown with no value, but always has one by the time it is parsed: `properArguments` sees to that. */
class Switch extends Option {
  override required = true;
}

/** Adds a kebab-case flag for each option. The values stay text, for the same parser that reads requests. */
export function addOptionFlags(
  command: Command,
  heading: string,
  { shape }: z.ZodObject,
  letters: Readonly<Record<string, string>> = {},
): void {
  for (const [name, schema] of Object.entries(shape)) {
    const long = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    const flag = letters[name] ? `-${letters[name]}, ${long}` : long;
    const option = isSwitch(schema) ? new Switch(flag) : new Option(`${flag} <value>`);
    // Written only if it is asked for, as all of it would take longer than a conversion.
    Object.defineProperty(option, 'description', { get: () => helpFor(name, schema) });
    command.addOption(option.helpGroup(`${heading}:`));
  }
}

/**
 * Rewrites a command's arguments as commander wants them. A flag may be spelt in any way that an option may. A switch
 * may stand alone, start with `no-`, or have true or false after it, unless there is a file of that name.
 */
export function properArguments(args: readonly string[], { options }: Command): string[] {
  const find = (flag: string): Option | undefined =>
    options.find(({ long, short }) => flag === long || flag === short) ??
    options.find(({ long = '' }) => flag.startsWith('--') && essenceOf(long) === essenceOf(flag));
  const rest = [...args];
  const proper: string[] = [];
  while (rest.length > 0 && rest[0] !== '--') {
    const [arg] = rest.splice(0, 1);
    const [, flag = '', value] = /^(-[^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    const option = find(flag);
    const denied = !option && value === undefined && /^--no/i.test(flag) && find(`--${flag.slice(4)}`);
    if (denied instanceof Switch) proper.push(`${denied.long}=false`);
    else if (!option) proper.push(arg);
    else if (value !== undefined) proper.push(`${option.long}=${value}`);
    else if (option instanceof Switch) {
      const hasValue = booleanOf(rest[0] ?? '') !== undefined && !existsSync(rest[0]);
      proper.push(`${option.long}=${hasValue ? rest.shift() : true}`);
    } else proper.push(`${option.long}`, ...rest.splice(0, 1));
  }
  return [...proper, ...rest];
}
