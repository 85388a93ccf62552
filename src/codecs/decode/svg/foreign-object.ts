import type { Element, Node } from '@xmldom/xmldom';
import { append, fontSizeOf, groupBefore, numberOf, styleOf, widthOf } from './lettering.js';
import { parentOf } from './selectors.js';
import type { Styling } from './values.js';

const LINE_HEIGHT = 1.25;

function plainTextOf(node: Node): string {
  if (node.nodeType === node.TEXT_NODE) return (node.nodeValue ?? '').replace(/\s+/g, ' ');
  if (['style', 'script'].includes(node.nodeName)) return '';
  const inside = Array.from(node.childNodes ?? [], plainTextOf).join('');
  return /^(br|p|div|li|tr|h\d)$/.test(node.localName ?? '') ? `\n${inside}\n` : inside;
}

function wrapped(line: string, ems: number): string[] {
  const lines = [''];
  for (const word of line.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (longer === word || widthOf(longer) <= ems) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Draws the words of a `foreignObject`, which diagram tools use for labels, in the middle of its box. */
export function setAsPlainText(foreign: Element, styling: Styling): void {
  const inside = Array.from(foreign.getElementsByTagName('*'));
  const lines = plainTextOf(foreign)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const hasArt = inside.some((one) => one.localName === 'img' || one.getAttribute('style')?.includes('gradient'));
  if (lines.length > 0 || hasArt) styling.warnings.addUndrawn('HTML in a foreignObject (only its words are drawn)');
  // In a `switch`, the file gives its own plain text to use instead.
  if (lines.length === 0 || parentOf(foreign)?.localName === 'switch') {
    foreign.parentNode?.removeChild(foreign);
    return;
  }
  const innermost =
    inside.findLast(({ textContent, localName }) => localName !== 'style' && textContent?.trim()) ?? foreign;
  const size = fontSizeOf(innermost, styling);
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => numberOf(foreign, name));
  const style = `font-size:${size}px;text-anchor:middle;stroke:none;fill:${styleOf(innermost, 'color', styling) || 'black'}`;
  // The widths are only estimates, and a label that just fits must not be broken.
  const rows = lines.flatMap((line) => wrapped(line, (1.3 * width) / size));
  const group = groupBefore(foreign, foreign);
  for (const [row, words] of rows.entries()) {
    const baseline = y + height / 2 + size * (LINE_HEIGHT * (row - (rows.length - 1) / 2) + 0.35);
    append(group, 'text', { x: x + width / 2, y: baseline, style }, words);
  }
}
