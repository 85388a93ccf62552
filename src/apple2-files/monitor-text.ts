import { MODES } from '../apple2/modes/modes.js';
import { ROWS } from '../apple2/screen/memory.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { type Artwork, loadAddress, screenMemory } from './artwork.js';
import { hexDigits } from './names.js';
import { BYTES_PER_LINE, inLines } from './source/lines.js';

export const ENTER_MONITOR = 'CALL -151';

/** Shows an HGR screen by reading the soft switches: hi-res, with or without text, the page, and graphics. */
export function softSwitchLine({ mode, page }: EffectiveOptions): string {
  return ['C057', MODES[mode].height < ROWS ? 'C053' : 'C052', page === 1 ? 'C054' : 'C055', 'C050'].join(' ');
}

/** Text that enters the monitor, fills the screen, and shows it. */
export function monitorText(artwork: Artwork): string[] {
  const stores = inLines(screenMemory(artwork)).map(
    (bytes, line) => `${hexDigits(loadAddress(artwork) + line * BYTES_PER_LINE, 4)}: ${bytes.join(' ')}`,
  );
  return [ENTER_MONITOR, ...stores, softSwitchLine(artwork.options)];
}
