import type { Element } from '@xmldom/xmldom';
import { formatRgb, interpolateWithPremultipliedAlpha, parse } from 'culori';
import type { Warnings } from '../../warnings.js';
import { replaceCalls, splitOutside } from './calls.js';
import type { Cascade } from './cascade.js';
import { parentOf } from './selectors.js';

const COLOUR_FUNCTIONS = 'oklch|oklab|lab|lch|hwb|color|color-mix|light-dark';
const MIXING_SPACES = {
  srgb: 'rgb',
  'srgb-linear': 'lrgb',
  hsl: 'hsl',
  lab: 'lab',
  lch: 'lch',
  oklab: 'oklab',
  oklch: 'oklch',
} as const;
/** Variables may refer to one another in a circle, or so as to double at each step. */
const MAX_LOOKUPS = 200;
const MAX_VALUE_LENGTH = 10_000;

export interface Styling {
  readonly cascade: Cascade;
  readonly warnings: Warnings;
  /** The values that `use` elements give a variable, and so hand to what they draw. */
  handedValues(name: string): string[];
}

function mixed([method, ...parts]: string[]): string | undefined {
  const space = MIXING_SPACES[method.split(/\s+/)[1] as keyof typeof MIXING_SPACES];
  const [one, other] = parts.map((part) => {
    const [, colour, percent] = /^(.*?)(?:\s([\d.]+)%)?$/s.exec(part) ?? [];
    return { colour: parse(colour.trim()), share: percent === undefined ? undefined : Number(percent) / 100 };
  });
  if (!space || !one?.colour || !other?.colour) return undefined;
  const first = one.share ?? 1 - (other.share ?? 0.5);
  const second = other.share ?? 1 - first;
  return formatRgb(interpolateWithPremultipliedAlpha([one.colour, other.colour], space)(second / (first + second)));
}

function withPlainColours(text: string, warnings: Warnings): string {
  return replaceCalls(text, COLOUR_FUNCTIONS, (name, inside) => {
    const parts = splitOutside(withPlainColours(inside, warnings), ',');
    if (name === 'light-dark') return parts[0];
    const colour = name === 'color-mix' ? mixed(parts) : formatRgb(`${name}(${parts})`);
    if (colour === undefined) warnings.addUndrawn(`a colour given by ${name}()`);
    return colour ?? `${name}(${inside})`;
  });
}

function variableOf(name: string, element: Element, { cascade, handedValues, warnings }: Styling): string | undefined {
  const own = cascade.inherited(element, name);
  if (own !== undefined || !parentOf(element)) return own;
  const handed = handedValues(name);
  if (handed.length > 1) warnings.addUndrawn('CSS variables that differ from one <use> to another');
  return handed[0];
}

/** CSS as librsvg can read it, for one element: with its variables filled in and its colours in sRGB. */
export function plainValue(text: string, element: Element, styling: Styling, { isQuiet = false } = {}): string {
  if (!text.includes('(')) return text;
  let lookups = 0;
  const filled = (value: string): string =>
    replaceCalls(value, 'var', (_, inside) => {
      const [name, ...fallback] = splitOutside(inside, ',');
      const found = variableOf(name, element, styling) ?? (fallback.length > 0 ? fallback.join() : undefined);
      if (found !== undefined && ++lookups <= MAX_LOOKUPS && found.length <= MAX_VALUE_LENGTH) return filled(found);
      if (!isQuiet) styling.warnings.addUndrawn('CSS variables that the file gives no value');
      return 'inherit';
    });
  return withPlainColours(filled(text), styling.warnings);
}
