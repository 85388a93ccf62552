import type { Size } from '../../../basics/geometry.js';
import { rootElement } from '../../headers/svg.js';

const PIXELS_PER_UNIT = new Map(
  Object.entries({ '': 1, px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, em: 16, ex: 8 }),
);

/** A document cut at its root element's attributes, so that they can be read and replaced. */
export interface SvgRoot {
  readonly before: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly after: string;
}

export function splitAtRoot(text: string): SvgRoot {
  const root = rootElement(text);
  if (!root) throw new Error('The document has no element.');
  const start = root.index + root[0].length;
  const attributes = new Map<string, string>();
  let end = start;
  for (const [whole, name, value] of text.slice(start).matchAll(/\s*([^\s=<>]+)\s*=\s*("[^"]*"|'[^']*')/gy)) {
    attributes.set(name, value);
    end += whole.length;
  }
  return { before: text.slice(0, start), attributes, after: text.slice(end) };
}

export function withAttributes(
  { before, attributes, after }: SvgRoot,
  changes: Record<string, string | number>,
): string {
  const quoted = Object.entries(changes).map(([name, value]) => [name, `"${value}"`] as const);
  const merged = [...new Map([...attributes, ...quoted])].map(([name, value]) => ` ${name}=${value}`);
  return before + merged.join('') + after;
}

function unquoted({ attributes }: SvgRoot, name: string): string {
  return attributes.get(name)?.slice(1, -1).trim() ?? '';
}

function isLength(value: number): boolean {
  return value > 1e-30 && value < 1e30;
}

function lengthOf(root: SvgRoot, name: string): number | undefined {
  const [, number, unit] = /^([\d.+-]+(?:e[+-]?\d+)?)([a-z]*)$/.exec(unquoted(root, name).toLowerCase()) ?? [];
  const pixels = Number(number) * (PIXELS_PER_UNIT.get(unit) ?? 0);
  return isLength(pixels) ? pixels : undefined;
}

export function viewBoxSize(root: SvgRoot): Size | undefined {
  const [, , width, height] = unquoted(root, 'viewBox')
    .split(/[\s,]+/, 4)
    .map(Number);
  return isLength(width) && isLength(height) ? { width, height } : undefined;
}

/** In CSS pixels. Percentages say nothing here, since the drawing has no page around it. */
export function statedSize(root: SvgRoot): Size | undefined {
  const [width, height, box] = [lengthOf(root, 'width'), lengthOf(root, 'height'), viewBoxSize(root)];
  if (width && height) return { width, height };
  if (box && width) return { width, height: (width * box.height) / box.width };
  if (box && height) return { width: (height * box.width) / box.height, height };
  return box;
}
