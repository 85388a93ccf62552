import type { FileOptions } from '../contract/options/output.js';
import { MODES } from '../core/modes/modes.js';
import { ROWS } from '../core/screen/memory.js';
import { type Artwork, loadAddress, screenMemory } from './artwork.js';
import { hexDigits } from './names.js';
import { inLines } from './source/lines.js';

const BYTES_PER_LINE = 16;

/** Text that enters the monitor, fills the screen, and shows it by reading the soft switches. */
export function monitorText(artwork: Artwork, options: FileOptions): string[] {
  const stores = inLines(screenMemory(artwork, options), BYTES_PER_LINE).map(
    (bytes, line) => `${hexDigits(loadAddress(options) + line * BYTES_PER_LINE, 4)}: ${bytes.join(' ')}`,
  );
  const switches = [
    'C057',
    MODES[artwork.mode].height < ROWS ? 'C053' : 'C052',
    options.page === 1 ? 'C054' : 'C055',
    'C050',
  ];
  return ['CALL -151', ...stores, switches.join(' ')];
}
