import type { Size } from '../../basics/geometry.js';

/** How the machine turns memory into dots. Several modes may share one. */
export interface Video {
  /** For people, and as a key. */
  readonly name: string;
  /** With two, bytes alternate along a row: auxiliary memory, then main. A file holds the auxiliary page first. */
  readonly banks: number;
  /** The length of a page in one bank. It is also the address of page 1; page 2 follows. */
  readonly pageBytes: number;
  /** Rows of bytes in a page. */
  readonly rows: number;
  readonly dotsPerByte: number;
  /** Whether bit 7 delays a byte by one dot, which changes its colours. */
  readonly hasDelay: boolean;
  /** Whether a byte is two blocks of colour, one above the other, rather than seven bits side by side. */
  readonly hasBlocks: boolean;
  /** How many dots ahead of the picture the colour carrier runs. */
  readonly carrierLead: number;
  /** The dots of one byte of a scan line, leftmost in bit 0. For blocks, a scan line holds a nibble in each byte. */
  dotsOf(line: Uint8Array, column: number): number;
}

export type ProdosType = readonly [type: number, auxType: number];

/** A whole screen: its size in square pixels, and how it lies in memory. It is all that framing and plain files need. */
export interface Framebuffer extends Size {
  /** For people. */
  readonly name: string;
  /** The length of each bank that a file holds, and their names if there are several. */
  readonly bankBytes: number;
  readonly bankNames?: readonly string[];
  /** Where in a bank each row of bytes starts. */
  readonly rowOffsets: readonly number[];
  /** The unseen bytes at its end, which a file may leave off. */
  readonly spareBytes: number;
  /** Without this, its file is a plain binary one. */
  readonly prodosType?: ProdosType;
  address(page: number): number;
  /** The same screen with its rows in order and no holes. */
  linear(memory: Uint8Array): Uint8Array;
}

interface BaseMode {
  /** One phrase for the manual, the command line and the web page. */
  readonly summary: string;
  readonly framebuffer: Framebuffer;
  /** The scan lines that the picture fills. The rest are text. */
  readonly height: number;
  /** Whether the result is a small picture of a chosen size, rather than screen memory. */
  readonly isSprite: boolean;
}

/** Its memory is a stream of dots, which the display makes colours of. */
export interface DotMode extends BaseMode {
  readonly family: 'dots';
  readonly video: Video;
}

/** A row of palette numbers, and its sixteen colours as $0RGB. */
export interface IndexedRow {
  readonly pixels: Uint8Array;
  readonly palette: Uint16Array;
}

/** Its memory holds the colours themselves, in palettes, so it looks the same on any display. */
export interface PaletteMode extends BaseMode {
  readonly family: 'palettes';
  /** How many different palettes its rows may have. */
  readonly palettes: number;
  /** Rows that share a palette hold the same array. */
  encode(rows: readonly IndexedRow[]): Uint8Array;
  decode(memory: Uint8Array): IndexedRow[];
}

/** Its family decides how it is dithered and drawn, and which options apply to it. */
export type Mode = DotMode | PaletteMode;
