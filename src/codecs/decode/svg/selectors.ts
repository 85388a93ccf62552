import type { Element, Node } from '@xmldom/xmldom';
import { compile, type Options } from 'css-select';
import { type CssNode, generate, ident, type Selector } from 'css-tree';
import type { Warnings } from '../../warnings.js';

/** Each kind of selector outweighs any likely number of the next. */
const WEIGHTS: Partial<Record<CssNode['type'], number>> = {
  IdSelector: 1e6,
  ClassSelector: 1e3,
  AttributeSelector: 1e3,
  PseudoClassSelector: 1e3,
  TypeSelector: 1,
};
/** Nobody is pointing at a picture or typing in it. */
const STATES = ['focus', 'focus-visible', 'focus-within', 'target'];

function isElement(node: Node): node is Element {
  return node.nodeType === node.ELEMENT_NODE;
}

export function parentOf({ parentNode }: Node): Element | undefined {
  return parentNode && isElement(parentNode) ? parentNode : undefined;
}

const children = new WeakMap<Node, Node[]>();

function childrenOf(node: Node): Node[] {
  const list = children.get(node) ?? Array.from(node.childNodes ?? []);
  children.set(node, list);
  return list;
}

function previousElement(node: Node): Element | null {
  let sibling = node.previousSibling;
  while (sibling && !isElement(sibling)) sibling = sibling.previousSibling;
  return sibling;
}

const FOR_XMLDOM: Options<Node, Element> = {
  xmlMode: true,
  relativeSelector: false,
  pseudos: Object.fromEntries(STATES.map((state) => [state, (_: Element) => false])),
  adapter: {
    isTag: isElement,
    getName: (element) => element.localName ?? '',
    getText: (node) => node.textContent ?? '',
    hasAttrib: (element, name) => element.hasAttribute(name),
    getAttributeValue: (element, name) => element.getAttribute(name) ?? undefined,
    getParent: (element) => parentOf(element) ?? null,
    getChildren: childrenOf,
    getSiblings: (node) => (node.parentNode ? childrenOf(node.parentNode) : [node]),
    prevElementSibling: previousElement,
    removeSubsets: (nodes) => nodes,
  },
};

/** A selector that css-select does not know, such as a pseudo-element, matches nothing. */
export function matcherOf(selector: Selector, warnings: Warnings): (element: Element) => boolean {
  const text = generate(selector);
  try {
    return compile(text, FOR_XMLDOM);
  } catch {
    if (text.includes('|')) warnings.addUndrawn('CSS selectors with a namespace');
    return () => false;
  }
}

export function specificityOf(node: CssNode): number {
  const parts = 'children' in node && node.children ? node.children.toArray().map(specificityOf) : [];
  if (node.type === 'SelectorList') return Math.max(0, ...parts);
  const name = 'name' in node ? node.name : undefined;
  const isPseudoClass = node.type === 'PseudoClassSelector';
  if (name === '*' || (isPseudoClass && name === 'where')) return 0;
  const own = isPseudoClass && (name === 'is' || name === 'not' || name === 'has') ? 0 : (WEIGHTS[node.type] ?? 0);
  return parts.reduce((sum, part) => sum + part, own);
}

/** An `#id` or a `.class` that any element which matches, or one of its ancestors, must have. */
export function requiredName({ children: parts }: Selector): string | undefined {
  for (const part of parts.toArray().reverse()) {
    if (part.type === 'Combinator' && '+~'.includes(part.name)) return undefined;
    if (part.type === 'IdSelector') return `#${ident.decode(part.name)}`;
    if (part.type === 'ClassSelector') return `.${ident.decode(part.name)}`;
  }
  return undefined;
}

/** The element's own, as `requiredName` writes them. */
export function namesOf(element: Element): string[] {
  const classes = element.getAttribute('class')?.match(/\S+/g) ?? [];
  return [`#${element.getAttribute('id') ?? ''}`, ...classes.map((name) => `.${name}`)];
}
