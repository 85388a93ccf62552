import colorString from 'color-string';

/** Any CSS colour as `#rrggbb`. The `#` is optional, because a URL cannot hold it unescaped. */
export function normalizeColour(text: string): string {
  const colour = colorString.get.rgb(text.toLowerCase()) ?? colorString.get.rgb(`#${text}`);
  if (colour?.[3] !== 1) return text.toLowerCase();
  const bytes = colour.slice(0, 3).map((byte) => Math.round(byte).toString(16).padStart(2, '0'));
  return `#${bytes.join('')}`;
}
