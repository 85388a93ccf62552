const MAX_LENGTH = 80;
const MAX_LISTED = 5;

/** Shows a user's value in a message: quoted, shortened, and with control characters escaped. */
export function quote(value: unknown): string {
  const text = typeof value === 'object' && value !== null ? 'that JSON value' : JSON.stringify(String(value));
  return escapeControls(text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH).toWellFormed()}…"` : text);
}

/** Shows the first few of a user's values, and counts the rest. */
export function quoteSome(values: readonly unknown[]): string {
  const listed = values.slice(0, MAX_LISTED).map(quote).join(', ');
  return values.length > MAX_LISTED ? `${listed} and ${values.length - MAX_LISTED} more` : listed;
}

/** Keeps text from moving a terminal's cursor or reversing what follows it. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} bytes`;
  const [size, unit] = bytes < 2 ** 20 ? [bytes / 1024, 'KiB'] : [bytes / 2 ** 20, 'MiB'];
  return `${Number(size.toFixed(1))} ${unit}`;
}
