import { type Command, Option } from 'commander';
import type { z } from 'zod';
import { APPLIES_WHEN, describeCondition, type OptionName } from '../contract/options/conversion.js';
import { describeOptions, expectedValues, type OptionDescription } from '../contract/options/describe.js';

function helpFor(name: string, option: OptionDescription): string {
  const fallback = option.default ?? option['x-default'];
  const condition = APPLIES_WHEN[name as OptionName];
  const isPlain = option.type === 'boolean' || (option.type === 'string' && !option.enum);
  return [
    option.description,
    !isPlain && `Takes ${expectedValues(option)}.`,
    fallback !== undefined && option.type !== 'boolean' && `Default: ${fallback}.`,
    condition && `Only when ${describeCondition(condition)}.`,
  ]
    .filter(Boolean)
    .join(' ')
    .replaceAll('`', '');
}

/** Adds a kebab-case flag for each option. The values stay text, for the same parser that reads requests. */
export function addOptionFlags(command: Command, heading: string, schema: z.ZodObject): void {
  for (const [name, option] of describeOptions(schema)) {
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    const usage = option.type === 'boolean' ? flag : `${flag} <value>`;
    command.addOption(new Option(usage, helpFor(name, option)).helpGroup(`${heading}:`));
  }
}

/** A switch takes no value, or it would swallow the file after it; but `--invert=false` should mean what it says. */
export function expandSwitches(args: readonly string[], program: Command): string[] {
  const options = program.commands.flatMap((command) => command.options);
  const switches = new Set(options.filter((option) => option.isBoolean()).map(({ long }) => long));
  return args.flatMap((arg) => {
    const [, flag, value] = /^(--[a-z-]+)=(true|on|1|yes|false|off|0|no)$/i.exec(arg) ?? [];
    if (!switches.has(flag)) return [arg];
    return /^(true|on|1|yes)$/i.test(value) ? [flag] : [];
  });
}
