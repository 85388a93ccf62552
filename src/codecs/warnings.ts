import type { Warning } from '../basics/warning.js';

const MESSAGES = {
  truncated: 'The file is truncated or damaged. What could be read was converted.',
  'irregular-file': 'The file breaks a rule of its format, but the whole picture could be read.',
  'cmyk-without-profile': 'The picture is CMYK and has no colour profile, so its colours are approximate.',
  'no-composite':
    'The PSD was saved without "Maximize Compatibility", so only its pixel layers were drawn: shapes, fills, adjustments and effects are missing. Save it again with that setting on, or export a PNG.',
  'external-content':
    'The SVG refers to pictures or styles outside itself, which were left out. Embed them to have them drawn.',
} as const;

const MAX_NAMED = 8;

type WarningCode = keyof typeof MESSAGES;

function warningOf(code: WarningCode): Warning {
  return { code, message: MESSAGES[code] };
}

/** What a decoder has found amiss in a file, each thing once. */
export class Warnings {
  readonly #codes = new Set<WarningCode>();
  readonly #undrawn = new Set<string>();

  add(code: WarningCode): void {
    this.#codes.add(code);
  }

  /** Notes something in the file that is missing from the picture, or drawn otherwise than it should be. */
  addUndrawn(feature: string): void {
    this.#undrawn.add(feature);
  }

  addAll(other: Warnings): void {
    for (const code of other.#codes) this.add(code);
    for (const feature of other.#undrawn) this.addUndrawn(feature);
  }

  list(): Warning[] {
    const codes = [...this.#codes].filter((code) => code !== 'irregular-file' || !this.#codes.has('truncated'));
    if (this.#undrawn.size === 0) return codes.map(warningOf);
    const named =
      [...this.#undrawn].slice(0, MAX_NAMED).join('; ') + (this.#undrawn.size > MAX_NAMED ? '; and more' : '');
    const message = `Not everything in the file could be drawn: ${named}. Export it as PNG to have it exactly.`;
    return [...codes.map(warningOf), { code: 'not-drawn', message }];
  }
}
