import type { Warnings } from '../../warnings.js';

/** What librsvg passes over in silence, and repair.ts mends. */
const NEEDS_REPAIR =
  /\b(var|oklch|oklab|lab|lch|hwb|color|color-mix|light-dark)\(|(?<!-)background(-color|-image)?\s*:|:(is|where|has)\(|@(media|layer|supports)\b|<(\w+:)?(foreignObject|textPath)\b/i;

/** What it passes over and nothing mends. */
const UNDRAWN: [pattern: RegExp, feature: string][] = [
  [/<(\w+:)?flowPara\b[^<>]*>[^<]/, "Inkscape's flowed text"],
  [/<(\w+:)?(meshgradient|hatch)\b/i, 'mesh gradients and hatches'],
  [/<(\w+:)?(video|iframe|canvas)\b/, 'video, frames and canvases'],
  [/<(\w+:)?script\b[^<>]*(href|>\s*(<!|[^<\s]))/, 'scripts'],
  [/<(\w+:)?(animate\w*|set)\s|@keyframes/, 'animation'],
  [/@font-face|<(\w+:)?glyph\s/, "the file's own fonts (the server's were used)"],
  [/transform-origin\s*[:=]\s*["']?(?![\s0px]*[;"'}])/, 'transform-origin'],
  [/clip-path\s*[:=]\s*["']?\s*(circle|ellipse|inset|polygon|path)\(/, 'CSS clip shapes'],
  [
    /<(\w+:)?(text|tspan)\b[^<>]*?\s(d?[xy]\s*=\s*["']\s*[\d.-]+[\s,]+[\d.-]|(rotate|textLength)\s*=)/,
    'letter-by-letter text positions',
  ],
  [/\bcalc\(|[:="']\s*[\d.]{1,9}rem\b/, 'calc() and rem lengths'],
  [/>[^<>]*\ufffd/, "letters that are not valid in the file's encoding"],
];

const OUTSIDE = /<(\w+:)?(image|use|feImage)\b[^<>]*?href\s*=\s*["'](?!\s*data:|#)|@import\b|<\?xml-stylesheet/;

/** librsvg tries every rule on every element, which takes seconds once there are a few thousand of each. */
const MAX_RULE_TRIALS = 4e6;

export function needsRepair(markup: string): boolean {
  const sheets = markup.match(/<(\w+:)?style\b.*?(<\/|$)/gs)?.join() ?? '';
  const selectors = sheets.split(/[{,]/).length;
  return NEEDS_REPAIR.test(markup) || selectors * markup.split(/<[a-z]/i).length > MAX_RULE_TRIALS;
}

/** An SVG inside another is drawn as it stands, with no repairs. */
export function noteUndrawn(markup: string, warnings: Warnings, { isEmbedded = false } = {}): void {
  const live = markup.replace(/<!--.*?(?:-->|$)/gs, '');
  for (const [pattern, feature] of UNDRAWN) if (pattern.test(live)) warnings.addUndrawn(feature);
  if (isEmbedded && NEEDS_REPAIR.test(live)) warnings.addUndrawn('newer CSS or HTML in an embedded SVG');
  if (OUTSIDE.test(live)) warnings.add('external-content');
}
