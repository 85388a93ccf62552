import { type SpriteShape, spriteLayout, spriteShifts } from '../../dither/sprite/layout.js';
import type { Artwork } from '../artwork.js';
import { type Block, BYTES_PER_LINE, inLines, type Listing, type PointerTable } from './lines.js';

export function spriteListing({ bytes, options, delaysMs }: Artwork, shape: SpriteShape): Listing {
  const { bytesPerRow, shifts, planeBytes, cellBytes } = spriteLayout(shape);
  const isSheet = options.sheet !== undefined || delaysMs !== undefined;
  const cells = bytes.length / cellBytes;

  const blockOf = (plane: Uint8Array, label: string, index: number): Block => {
    const lines = inLines(plane, Math.min(bytesPerRow, BYTES_PER_LINE));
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
