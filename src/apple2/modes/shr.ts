// The Super Hi-Res screen of the IIGS: 200 rows of pixels, a control byte for each, and 16 palettes.
import type { Framebuffer, IndexedRow, PaletteMode } from './mode.js';

export const SHR_WIDTH = 320;
export const SHR_HEIGHT = 200;
export const SHR_ROW_BYTES = 160;
export const PALETTE_COLOURS = 16;
export const PALETTE_BYTES = 32;
export const CONTROLS_AT = 0x7d00;
export const PALETTES_AT = 0x7e00;
/** The bits of a row's control byte. */
export const CONTROL = { palette: 0x0f, fill: 0x20, mode640: 0x80 };

const PRODOS_PICTURE = 0xc1;
/** In 640 mode, each of a byte's four pixels has its own quarter of the palette. */
const QUARTERS = [8, 12, 0, 4];

const SCREEN: Framebuffer = {
  name: 'Super Hi-Res',
  width: SHR_WIDTH,
  height: SHR_HEIGHT,
  bankBytes: 0x8000,
  rowOffsets: Array.from({ length: SHR_HEIGHT }, (_, y) => y * SHR_ROW_BYTES),
  spareBytes: 0,
  prodosType: [PRODOS_PICTURE, 0],
  // In bank $E1.
  address: () => 0x2000,
  linear: (memory) => memory,
};

export function paletteBytes(palette: Uint16Array): number[] {
  return [...palette].flatMap((colour) => [colour & 0xff, colour >> 8]);
}

export function paletteAt(bytes: Uint8Array, at: number): Uint16Array {
  return new Uint16Array(PALETTE_COLOURS).map(
    (_, entry) => bytes[at + 2 * entry] | ((bytes[at + 2 * entry + 1] & 15) << 8),
  );
}

function withPixels(length: number, rows: readonly IndexedRow[]): Uint8Array {
  const memory = new Uint8Array(length);
  for (const [y, { pixels }] of rows.entries()) {
    for (let x = 0; x < SHR_WIDTH; x += 2) memory[y * SHR_ROW_BYTES + x / 2] = (pixels[x] << 4) | pixels[x + 1];
  }
  return memory;
}

function pixelsOf(memory: Uint8Array, y: number, control = 0): Uint8Array {
  const row = memory.subarray(y * SHR_ROW_BYTES);
  if (control & CONTROL.mode640)
    return new Uint8Array(2 * SHR_WIDTH).map((_, x) => QUARTERS[x & 3] + ((row[x >> 2] >> (6 - 2 * (x & 3))) & 3));
  const pixels = new Uint8Array(SHR_WIDTH).map((_, x) => (row[x >> 1] >> (x & 1 ? 0 : 4)) & 15);
  if (control & CONTROL.fill) for (let x = 1; x < SHR_WIDTH; x++) pixels[x] ||= pixels[x - 1];
  return pixels;
}

export const shr: PaletteMode = {
  summary: 'Super Hi-Res for the IIGS: 320×200, with 16 palettes of 16 colours',
  family: 'palettes',
  framebuffer: SCREEN,
  height: SHR_HEIGHT,
  isSprite: false,
  palettes: 16,
  encode(rows) {
    const memory = withPixels(SCREEN.bankBytes, rows);
    const palettes = [...new Set(rows.map(({ palette }) => palette))];
    memory.set(
      rows.map(({ palette }) => palettes.indexOf(palette)),
      CONTROLS_AT,
    );
    memory.set(palettes.flatMap(paletteBytes), PALETTES_AT);
    return memory;
  },
  decode: (memory) =>
    Array.from(memory.subarray(CONTROLS_AT, CONTROLS_AT + SHR_HEIGHT), (control, y) => ({
      pixels: pixelsOf(memory, y, control),
      palette: paletteAt(memory, PALETTES_AT + PALETTE_BYTES * (control & CONTROL.palette)),
    })),
};

/** A Brooks file has each row's palette, last colour first, in place of the control bytes. */
const BROOKS: Framebuffer = {
  ...SCREEN,
  name: '3,200-colour Super Hi-Res',
  bankBytes: CONTROLS_AT + SHR_HEIGHT * PALETTE_BYTES,
  prodosType: [PRODOS_PICTURE, 2],
};

export const shr3200: PaletteMode = {
  ...shr,
  summary: 'Super Hi-Res with a palette for every row, for a 3,200-colour viewer',
  framebuffer: BROOKS,
  palettes: SHR_HEIGHT,
  encode(rows) {
    const memory = withPixels(BROOKS.bankBytes, rows);
    memory.set(
      rows.flatMap(({ palette }) => paletteBytes(palette.toReversed())),
      CONTROLS_AT,
    );
    return memory;
  },
  decode: (memory) =>
    Array.from({ length: SHR_HEIGHT }, (_, y) => ({
      pixels: pixelsOf(memory, y),
      palette: paletteAt(memory, CONTROLS_AT + y * PALETTE_BYTES).reverse(),
    })),
};
