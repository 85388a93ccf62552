#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { escapeControls } from '../basics/quote.js';
import { commandSchema } from '../cli/convert-flags.js';
import { addOptionFlags, properArguments } from '../cli/flags.js';
import { chooseHelp, EXAMPLES } from '../cli/help.js';
import { OPTION_GROUPS, renderSchema } from '../contract/options/conversion.js';
import { HgrdError } from '../contract/problems.js';
import { loadSavedTables } from '../runner/saved-tables.js';
import { describeSettings, readSettings } from '../service/settings.js';

const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

const ROLES = {
  serve: 'Run the whole service in one process: API, web page and worker.',
  api: 'Run only the API and the web page, on Redis.',
  worker: 'Run only a worker, on Redis.',
} as const;

function settingsHelp(): string {
  const lines = describeSettings().map(
    ({ name, fallback, description }) => `  ${name} (default: ${fallback})\n      ${description.replaceAll('`', '')}`,
  );
  return `\nSettings, from the environment:\n${lines.join('\n')}`;
}

// Each command loads its own code, so that none pays for another's start-up.
const program = new Command('hgrd')
  .description('Turns any picture into an Apple II hi-res screen.')
  .version(createRequire(import.meta.url)('../../package.json').version)
  .addHelpText('after', `\n${EXAMPLES}`)
  .exitOverride();

for (const role of ['serve', 'api', 'worker'] as const) {
  program
    .command(role)
    .description(ROLES[role])
    .addHelpText('after', settingsHelp)
    .action(async () => {
      const settings = readSettings(process.env);
      await (await import('../service/run.js')).runService(role, settings);
      process.exit();
    });
}

const convert = program
  .command('convert')
  .description('Convert pictures on all cores, with no server. Exits with 1 if any fails, and with 2 on bad usage.')
  .argument(
    '<inputs...>',
    'files, folders (searched in depth), ZIP files, patterns such as *.png, or - for standard input',
  )
  .action(async (inputs, flags) => {
    const { convertCommand } = await import('../cli/convert.js');
    loadSavedTables();
    if (!(await convertCommand(inputs, flags, readSettings(process.env)))) process.exitCode = EXIT_FAILURE;
  });
addOptionFlags(convert, 'Options', commandSchema, { output: 'o', format: 'f' });
for (const [heading, schema] of Object.entries(OPTION_GROUPS)) addOptionFlags(convert, heading, schema);

const render = program
  .command('render')
  .description('Draw an Apple II screen file as a PNG.')
  .argument('<screen>', 'a raw, wrapped or packed screen file, or - for standard input')
  .option(
    '-o, --output <file>',
    'a file, a folder, or - for standard output (default: NAME.png; for standard input, -)',
  )
  .action(async (screen, flags) => (await import('../cli/render.js')).renderCommand(screen, flags));
addOptionFlags(render, 'Display', renderSchema);

program
  .command('webhook-secret')
  .description('Print the secret that signs webhooks. Run it with the same settings as the service.')
  .argument('[key]', 'an API key, to print its own secret under WEBHOOK_SIGNING=per-key')
  .action(async (key) =>
    (await import('../cli/webhook-secret.js')).webhookSecretCommand(readSettings(process.env), key),
  );

function fail(error: unknown): never {
  if (error instanceof CommanderError) process.exit(error.exitCode && EXIT_USAGE);
  const message = error instanceof Error ? error.message : String(error);
  for (const line of message.split('\n')) console.error(`hgrd: ${escapeControls(line)}`);
  process.exit(error instanceof HgrdError && error.code === 'invalid-option' ? EXIT_USAGE : EXIT_FAILURE);
}

const args = chooseHelp(convert, process.argv.slice(2));
const command = program.commands.find((known) => known.name() === args[0]);
program.parseAsync(command ? properArguments(args, command) : args, { from: 'user' }).catch(fail);
