import { PIXELS_PER_BYTE } from '../screen/memory.js';

export interface SpriteShape {
  /** In HGR pixels. */
  readonly width: number;
  readonly height: number;
  /** The parity of the byte column at which the sprite is drawn. */
  readonly column: 'even' | 'odd';
  readonly preshift: boolean;
}

export interface SpriteLayout {
  readonly bytesPerRow: number;
  readonly shifts: number;
  /** The length of one shift's picture, and of its mask. */
  readonly planeBytes: number;
}

export interface SpriteShift {
  readonly picture: Uint8Array;
  readonly mask: Uint8Array;
}

export function spriteLayout({ width, height, preshift }: SpriteShape): SpriteLayout {
  const shifts = preshift ? PIXELS_PER_BYTE : 1;
  const bytesPerRow = Math.ceil((width + shifts - 1) / PIXELS_PER_BYTE);
  return { bytesPerRow, shifts, planeBytes: bytesPerRow * height };
}

/** A sprite's bytes are, for each shift in turn, its picture and then its mask. These are views, not copies. */
export function spriteShifts(bytes: Uint8Array, shape: SpriteShape): SpriteShift[] {
  const { shifts, planeBytes } = spriteLayout(shape);
  const plane = (index: number): Uint8Array => bytes.subarray(index * planeBytes, (index + 1) * planeBytes);
  return Array.from({ length: shifts }, (_, shift) => ({ picture: plane(2 * shift), mask: plane(2 * shift + 1) }));
}

/** The leftmost byte column that has the sprite's parity. */
export function firstColumnOf({ column }: SpriteShape): number {
  return column === 'odd' ? 1 : 0;
}
