import { inspect } from 'node:util';
import type { Presets } from '../../src/dither/search/preset.js';

/** The text of src/dither/search/tuned.ts. */
export function tunedSource(presets: Presets): string {
  const groupLines = (preset: object): string[] =>
    Object.entries(preset).map(([group, fields]) => {
      const text = inspect(fields, { breakLength: Number.POSITIVE_INFINITY });
      return `      ${group}: ${text.replace(/\[ (.*?) \]/g, '[$1]')},`;
    });
  const stageLines = ([stage, named]: [string, object]): string[] => [
    `  ${stage}: {`,
    ...Object.entries(named).flatMap(([name, preset]) => [`    '${name}': {`, ...groupLines(preset), '    },']),
    '  },',
  ];
  return `// Made by \`npm run tune\`. preset.ts says what the fields mean.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: any likeness is chance
import type { Presets } from './preset.js';

// biome-ignore format: one group of fields a line
export const TUNED: Presets = {
${Object.entries(presets).flatMap(stageLines).join('\n')}
};
`;
}
