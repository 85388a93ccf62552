import { PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';

export interface SpriteShape {
  /** In HGR pixels. */
  readonly width: number;
  readonly height: number;
  /** The parity of the byte columns at which the sprite is drawn. */
  readonly column: 'even' | 'odd' | 'both';
  readonly preshift: boolean;
  /** True unless set. */
  readonly mask?: boolean;
  /** For a sheet: how many cells stand side by side in it. */
  readonly sheetColumns?: number;
}

/** Where one copy of a sprite is drawn: the leftmost byte column that suits it, and how many pixels into that byte. */
interface Placing {
  readonly column: number;
  readonly shift: number;
}

export interface SpriteLayout {
  readonly bytesPerRow: number;
  /** One for each copy of a cell, from left to right. */
  readonly placings: readonly Placing[];
  readonly shifts: number;
  /** The length of one shift's picture, and of its mask. */
  readonly planeBytes: number;
  readonly cellBytes: number;
}

export interface SpriteShift extends Placing {
  readonly picture: Uint8Array;
  readonly mask?: Uint8Array;
}

const COLUMNS_OF_PARITY = { even: [0], odd: [1], both: [0, 1] };

export function spriteLayout({ width, height, column: parity, preshift, mask = true }: SpriteShape): SpriteLayout {
  const length = preshift ? PIXELS_PER_BYTE : 1;
  const placings = COLUMNS_OF_PARITY[parity].flatMap((column) =>
    Array.from({ length }, (_, shift) => ({ column, shift })),
  );
  const bytesPerRow = Math.ceil((width + length - 1) / PIXELS_PER_BYTE);
  const planeBytes = bytesPerRow * height;
  const shifts = placings.length;
  return { bytesPerRow, placings, shifts, planeBytes, cellBytes: shifts * planeBytes * (mask ? 2 : 1) };
}

/** The bytes are, for each cell and each of its shifts in turn, a picture and then its mask. These are views. */
export function spriteShifts(bytes: Uint8Array, shape: SpriteShape): SpriteShift[] {
  const { placings, shifts, planeBytes, cellBytes } = spriteLayout(shape);
  const shiftBytes = cellBytes / shifts;
  return Array.from({ length: bytes.length / shiftBytes }, (_, index) => {
    const planes = bytes.subarray(index * shiftBytes, (index + 1) * shiftBytes);
    const mask = shiftBytes > planeBytes ? planes.subarray(planeBytes) : undefined;
    return { ...placings[index % shifts], picture: planes.subarray(0, planeBytes), mask };
  });
}
