import type { Element } from '@xmldom/xmldom';
import { svgPathProperties } from 'svg-path-properties';
import { clamp } from '../../../basics/geometry.js';
import { append, fontSizeOf, groupBefore, numberOf, styleOf, widthOf } from './lettering.js';
import { parentOf } from './selectors.js';
import type { Styling } from './values.js';

const MAX_LETTERS_ON_PATH = 1000;
const ANCHOR_SHARES: Partial<Record<string, number>> = { middle: 0.5, end: 1 };

/** Sets each letter of a `textPath` by itself. */
export function setOnPath(textPath: Element, elements: Element[], styling: Styling): void {
  const id = (textPath.getAttribute('href') || textPath.getAttribute('xlink:href'))?.slice(1);
  const outline =
    textPath.getAttribute('path') || elements.find((one) => one.getAttribute('id') === id)?.getAttribute('d');
  const text = parentOf(textPath);
  styling.warnings.addUndrawn(
    outline ? 'text on a path (its spacing is estimated)' : 'text on a shape that is not a path',
  );
  if (!outline || !text) return;
  const path = new svgPathProperties(outline);
  const [size, length] = [fontSizeOf(textPath, styling), path.getTotalLength()];
  const spacing = Number.parseFloat(styleOf(textPath, 'letter-spacing', styling)) || 0;
  const letters = [...(textPath.textContent ?? '').trim().replace(/\s+/g, ' ')].slice(0, MAX_LETTERS_ON_PATH);
  const advances = letters.map((letter) => size * widthOf(letter) + spacing);
  const anchor = ANCHOR_SHARES[styleOf(textPath, 'text-anchor', styling)] ?? 0;
  const offset =
    numberOf(textPath, 'startOffset') * (textPath.getAttribute('startOffset')?.endsWith('%') ? length / 100 : 1);
  let along = offset - anchor * advances.reduce((sum, advance) => sum + advance, 0);

  const step = size / 4;
  const group = groupBefore(text, text, textPath);
  for (const [index, letter] of letters.entries()) {
    const middle = along + advances[index] / 2;
    along += advances[index];
    if (middle < 0 || middle > length) continue;
    // From the points either side, since the library's tangents point backwards on some arcs.
    const [from, { x, y }, to] = [-step, 0, step].map((shift) =>
      path.getPointAtLength(clamp(middle + shift, 0, length)),
    );
    const transform = `translate(${x} ${y}) rotate(${(Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI})`;
    append(group, 'text', { transform, dy: text.getAttribute('dy') || 0, style: 'text-anchor:middle' }, letter);
  }
}
