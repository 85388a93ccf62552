import type { FileOptions } from '../../contract/options/output.js';
import { MODES } from '../../core/modes/modes.js';
import { type SpriteShape, spriteLayout, spriteShifts } from '../../core/sprite/layout.js';
import { type Artwork, loadAddress, payloadOf } from '../artwork.js';
import { inLines } from './lines.js';

const MAX_BYTES_PER_LINE = 16;

/** What source in any language says of an artwork. Its blocks, end to end, are exactly the `bin` file. */
export interface Listing {
  readonly remark: string;
  /** Where a screen belongs. A sprite can be anywhere. */
  readonly address?: number;
  readonly constants: Readonly<Record<string, number>>;
  readonly blocks: readonly { readonly label: string; readonly lines: string[][] }[];
}

function spriteListing(bytes: Uint8Array, shape: SpriteShape): Listing {
  const { bytesPerRow, shifts, planeBytes } = spriteLayout(shape);
  const perLine = Math.min(bytesPerRow, MAX_BYTES_PER_LINE);
  return {
    remark: `HGR sprite for ${shape.column} columns: screen AND MASK OR DATA`,
    constants: { WIDTH: shape.width, HEIGHT: shape.height, STRIDE: bytesPerRow, SHIFTS: shifts, PLANE: planeBytes },
    blocks: spriteShifts(bytes, shape).flatMap(({ picture, mask }, shift) => [
      { label: `DATA${shape.preshift ? shift : ''}`, lines: inLines(picture, perLine) },
      { label: `MASK${shape.preshift ? shift : ''}`, lines: inLines(mask, perLine) },
    ]),
  };
}

export function listingOf(artwork: Artwork, options: FileOptions): Listing {
  const bytes = payloadOf(artwork, options);
  if (artwork.sprite) return spriteListing(bytes, artwork.sprite);
  const { name, banks, pageBytes } = MODES[artwork.mode].video;
  const hasBanks = banks > 1 && options.layout === 'interleaved';
  const parts = hasBanks ? { AUX: bytes.subarray(0, pageBytes), MAIN: bytes.subarray(pageBytes) } : { DATA: bytes };
  return {
    remark: `Apple II ${name} screen, ${options.layout} rows`,
    address: loadAddress(options),
    constants: { SIZE: bytes.length },
    blocks: Object.entries(parts).map(([label, part]) => ({ label, lines: inLines(part, MAX_BYTES_PER_LINE) })),
  };
}
