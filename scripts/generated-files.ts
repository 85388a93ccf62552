import { stringify } from 'yaml';
import type { z } from 'zod';
import { openApiDocument } from '../src/contract/openapi/document.js';
import { optionProperties } from '../src/contract/openapi/parts.js';
import { OPTION_GROUPS } from '../src/contract/options/conversion.js';
import { expectedValues, type OptionDescription } from '../src/contract/options/describe.js';
import { batchRequestSchema, jobRequestSchema } from '../src/contract/options/request.js';
import { PROBLEMS } from '../src/contract/problems.js';
import { describeSettings } from '../src/service/settings.js';

const NOTICE = 'Made from the schemas by `npm run generate`. Do not edit.';

function table(heads: string[], rows: unknown[][]): string {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function page(title: string, ...sections: string[]): string {
  return `<!-- ${NOTICE} -->\n# ${title}\n\n${sections.join('\n\n')}\n`;
}

function optionTable(heading: string, schema: z.ZodObject, except: string[] = []): string {
  const options = Object.entries(optionProperties(schema) as Record<string, OptionDescription>);
  const rows = options
    .filter(([name]) => !except.includes(name))
    .map(([name, option]) => {
      const fallback = option.default ?? option['x-default'];
      return [
        `\`${name}\``,
        expectedValues(option),
        fallback === undefined ? '' : `\`${fallback}\``,
        option.description,
      ];
    });
  return `## ${heading}\n\n${table(['option', 'values', 'default', 'meaning'], rows)}`;
}

function optionsPage(): string {
  const shared = Object.keys(jobRequestSchema.shape).filter((name) => name !== 'download');
  return page(
    'Options',
    `An option has one name as a query parameter, a form field, a JSON member and a member of the library's options. On the
command line it is kebab-case: \`beamWidth\` is \`--beam-width\`. Values are trimmed, choices ignore case, and an empty
value means the default. \`on\`, \`yes\` and \`1\` are true. An unknown option is refused, and so is one that would have no
effect. The defaults of the dithering options depend on the [algorithm](algorithms.md); a job's \`options\` shows them.`,
    ...Object.entries(OPTION_GROUPS).map(([heading, schema]) => optionTable(heading, schema)),
    optionTable('Requests', jobRequestSchema),
    optionTable('Batches', batchRequestSchema, shared),
  );
}

function settingsPage(): string {
  const rows = describeSettings().map(({ name, fallback, description }) => [`\`${name}\``, fallback, description]);
  return page(
    'Settings',
    'hgrd reads these from the environment. If any is bad, it names each one and does not start.',
    table(['variable', 'default', 'meaning'], rows),
  );
}

function errorsPage(): string {
  const rows = Object.entries(PROBLEMS).map(([code, { status, title }]) => [`\`${code}\``, status, title]);
  return page(
    'Errors',
    `Every error is an RFC 9457 \`application/problem+json\` document. Branch on its \`code\`, which is stable, and show its
\`detail\`, which names the cause and the remedy, as plain text. \`errors\` lists each bad option. A 429 or a 503 has
\`Retry-After\`. A job that fails keeps its problem in \`error\`.

## Remedies

If other options would cure an error or a warning, it has \`remedies\`. Each has a \`label\`, short enough for a button, and
\`options\`. Send the same request again with those on top of your own; \`null\` means leave that option out.

\`\`\`json
{ "code": "damaged-picture", "remedies": [{ "label": "Convert what is left", "options": { "tolerant": true } }] }
\`\`\`

## Codes`,
    table(['code', 'status', 'meaning'], rows),
  );
}

export function generatedFiles(): Record<string, string> {
  return {
    'openapi.yaml': `# ${NOTICE}\n${stringify(openApiDocument(), { lineWidth: 120 })}`,
    'docs/options.md': optionsPage(),
    'docs/settings.md': settingsPage(),
    'docs/errors.md': errorsPage(),
  };
}
