export const MAGIC = 0x66;
export const MIN_MATCH = 4;
/** Of literals or of a match, so that the 6502 can count either in one register. */
export const MAX_RUN = 255;
/** A nibble of this value says that one more byte of length follows. */
export const EXTENDED = 15;
/** In place of a match's extra length byte. */
export const NO_MATCH = 253;
export const END = 254;
