import { spriteShapeOf } from '../../contract/options/sprite.js';
import { rowOffset } from '../../core/screen/memory.js';
import { type SpriteShape, spriteLayout, spriteShifts } from '../../core/sprite/layout.js';
import { type Artwork, framesOf, loadAddress, payloadOf, videoOf } from '../artwork.js';
import { inLines } from './lines.js';

export const MAX_BYTES_PER_LINE = 16;

interface Block {
  /** At most six characters, for Merlin. */
  readonly label?: string;
  readonly remark?: string;
  readonly lines: string[][];
}

interface PointerTable {
  readonly label: 'DATA' | 'MASK';
  /** For each cell, for each shift: how far into the bytes it starts. */
  readonly offsets: number[][];
}

/** What source in any language says of an artwork. Its blocks, end to end, are exactly the `bin` file. */
export interface Listing {
  readonly remarks: readonly string[];
  /** Where a screen belongs. A sprite or an animation can be anywhere. */
  readonly address?: number;
  readonly constants: Readonly<Record<string, number>>;
  readonly blocks: readonly Block[];
  readonly pointers?: readonly PointerTable[];
  /** The address of each row of the screen, if they were asked for. */
  readonly rows?: readonly number[];
}

function spriteListing({ bytes, options, delaysMs }: Artwork, shape: SpriteShape): Listing {
  const { bytesPerRow, shifts, planeBytes, cellBytes } = spriteLayout(shape);
  const isSheet = options.sheet !== undefined || delaysMs !== undefined;
  const cells = bytes.length / cellBytes;

  const blockOf = (plane: Uint8Array, label: string, index: number): Block => {
    const lines = inLines(plane, Math.min(bytesPerRow, MAX_BYTES_PER_LINE));
    if (!isSheet) return { label: shifts > 1 ? `${label}${index}` : label, lines };
    const remark = `cell ${Math.floor(index / shifts)}, shift ${index % shifts}: ${label.toLowerCase()}`;
    return { label: index === 0 && label === 'DATA' ? label : undefined, remark, lines };
  };
  const blocks = spriteShifts(bytes, shape).flatMap(({ picture, mask }, index) => [
    blockOf(picture, 'DATA', index),
    ...(mask ? [blockOf(mask, 'MASK', index)] : []),
  ]);

  const offsetsFrom = (start: number): number[][] =>
    Array.from({ length: cells }, (_, cell) =>
      Array.from({ length: shifts }, (_, shift) => start + cell * cellBytes + (shift * cellBytes) / shifts),
    );
  const tables: PointerTable[] = [{ label: 'DATA', offsets: offsetsFrom(0) }];
  if (shape.mask) tables.push({ label: 'MASK', offsets: offsetsFrom(planeBytes) });
  // A lone sprite's source is exactly its bytes unless more is asked for, so that sprites can be laid end to end.
  const hasPointers = options.pointerTables ?? isSheet;

  const parity = shape.column === 'both' ? 'even, then odd' : shape.column;
  return {
    remarks: [
      `HGR sprite for ${parity} columns${shape.mask ? ': screen AND MASK OR DATA' : ', with no mask'}`,
      hasPointers ? 'The pointer tables are in order of cell, then shift' : 'For pointer tables, set pointerTables',
    ],
    constants: {
      WIDTH: shape.width,
      HEIGHT: shape.height,
      STRIDE: bytesPerRow,
      SHIFTS: shifts,
      PLANE: planeBytes,
      CELLS: cells,
      CELL: cellBytes,
      SIZE: bytes.length,
    },
    blocks,
    pointers: hasPointers ? tables : undefined,
  };
}

function screenListing(artwork: Artwork): Listing {
  const { name, banks, pageBytes } = videoOf(artwork);
  const { layout } = artwork.options;
  const blockOf = (bytes: Uint8Array, label?: string, remark?: string): Block => ({
    label,
    remark,
    lines: inLines(bytes, MAX_BYTES_PER_LINE),
  });
  const frames = framesOf(artwork).map(payloadOf);
  const [first] = frames;
  if (artwork.delaysMs) {
    return {
      remarks: [`Apple II ${name} screens, end to end, ${layout} rows`],
      constants: { FRAMES: frames.length, FRAME: first.length, SIZE: frames.length * first.length },
      blocks: frames.map((frame, index) => blockOf(frame, index === 0 ? 'DATA' : undefined, `frame ${index}`)),
    };
  }
  const hasBanks = banks > 1 && layout === 'interleaved';
  return {
    remarks: [`Apple II ${name} screen, ${layout} rows`],
    address: loadAddress(artwork),
    constants: { SIZE: first.length },
    blocks: hasBanks
      ? [blockOf(first.subarray(0, pageBytes), 'AUX'), blockOf(first.subarray(pageBytes), 'MAIN')]
      : [blockOf(first, 'DATA')],
  };
}

export function listingOf(artwork: Artwork): Listing {
  const shape = spriteShapeOf(artwork.options);
  const listing = shape ? spriteListing(artwork, shape) : screenListing(artwork);
  if (!artwork.options.rowTable) return listing;
  const video = videoOf(artwork);
  const rows = Array.from({ length: video.rows }, (_, row) => loadAddress(artwork) + rowOffset(row, video));
  return { ...listing, rows };
}
