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

export interface Mode {
  /** One phrase for the manual, the command line and the web page. */
  readonly summary: string;
  readonly video: Video;
  /** The scan lines that the picture fills. The rest are text. */
  readonly height: number;
  /** Whether the result is a small picture of a chosen size, rather than screen memory. */
  readonly isSprite: boolean;
}
