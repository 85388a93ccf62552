import type { FileOptions } from '../contract/options/output.js';
import { MODES } from '../core/modes/modes.js';
import { type Artwork, screenMemory } from './artwork.js';

/** In the first screen hole. */
const MODE_BYTE = 0x78;

/** Screen memory with a hint for viewers: 0 HGR mono, 1 HGR colour, 2 DHGR mono, 3 DHGR colour, and 4 more for page 2. */
export function fotFile(artwork: Artwork, options: FileOptions): Uint8Array {
  const file = Uint8Array.from(screenMemory(artwork, options));
  file[MODE_BYTE] =
    (artwork.monochrome ? 0 : 1) + 2 * (MODES[artwork.mode].video.banks - 1) + (options.page === 2 ? 4 : 0);
  return file;
}
