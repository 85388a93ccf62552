import { type CssNode, generate, type List, parse, type Selector } from 'css-tree';
import type { Warnings } from '../../warnings.js';

export interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly isImportant: boolean;
}

export interface Rule {
  readonly selector: Selector;
  /** Later layers win, and rules outside any layer win over them all. */
  readonly layer: number;
  readonly declarations: readonly Declaration[];
}

/** Values stay as they were written, since it is librsvg that reads them. */
const AS_WRITTEN = { parseValue: false, parseAtrulePrelude: false } as const;
const NO_LAYER = Number.MAX_SAFE_INTEGER;
/** The conditions that hold, and those that do not, for a still picture on a light page. */
const APPLIES =
  /^@(layer|supports(?!\s+not))|^@media\s+((only\s+)?(screen|all)|\(\s*prefers-color-scheme:\s*light\s*\))$/i;
const NEVER_APPLIES = /^@(?!media|container)|print|dark|prefers-|forced-colors|hover/i;

function declarationsIn(nodes: List<CssNode>): Declaration[] {
  return nodes
    .toArray()
    .filter((node) => node.type === 'Declaration')
    .map(({ property, value, important }) => ({
      name: property.startsWith('--') ? property : property.toLowerCase(),
      value: generate(value).trim(),
      isImportant: Boolean(important),
    }));
}

/** Reads a `style` attribute. */
export function declarationsOf(style: string): Declaration[] {
  const list = parse(style, { ...AS_WRITTEN, context: 'declarationList' });
  return list.type === 'DeclarationList' ? declarationsIn(list.children) : [];
}

/** The rules that apply, in order, with one for each selector of a list. */
export function rulesOf(sheets: readonly string[], warnings: Warnings): Rule[] {
  const layers = new Map<string, number>();
  const rankOf = (name: string): number => {
    if (!layers.has(name)) layers.set(name, layers.size);
    return layers.get(name) ?? NO_LAYER;
  };
  const rulesIn = (node: CssNode, layer: number): Rule[] => {
    if (node.type === 'StyleSheet' || node.type === 'Block') {
      return node.children.toArray().flatMap((child) => rulesIn(child, layer));
    }
    if (node.type === 'Atrule') {
      const prelude = node.prelude ? generate(node.prelude).trim() : '';
      const condition = `@${node.name} ${prelude}`;
      const [inner] = node.name === 'layer' ? prelude.split(',').map((name) => rankOf(name.trim())) : [layer];
      if (APPLIES.test(condition)) return node.block ? rulesIn(node.block, inner) : [];
      if (!NEVER_APPLIES.test(condition)) warnings.addUndrawn('CSS that depends on the size of the page');
    }
    if (node.type !== 'Rule' || node.prelude.type !== 'SelectorList') return [];
    if (generate(node.block).includes('{', 1)) warnings.addUndrawn('nested CSS rules');
    const declarations = declarationsIn(node.block.children);
    const selectors = node.prelude.children.toArray().filter((selector) => selector.type === 'Selector');
    return selectors.map((selector) => ({ selector, layer, declarations }));
  };
  return sheets.flatMap((sheet) => rulesIn(parse(sheet, AS_WRITTEN), NO_LAYER));
}
