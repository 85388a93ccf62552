import type { FileOptions } from '../contract/options/output.js';
import { MODES, type ModeName } from '../core/modes/modes.js';
import { memoryToRows, PAGE_BYTES, SHORT_PAGE_BYTES } from '../core/screen/memory.js';
import type { SpriteShape } from '../core/sprite/layout.js';

export interface Artwork {
  /** The user's file name or path: any text. */
  readonly name: string;
  readonly mode: ModeName;
  /** Screen memory, or a sprite's pictures and masks. */
  readonly bytes: Uint8Array;
  readonly monochrome: boolean;
  readonly sprite?: SpriteShape;
  readonly createdAt: Date;
}

export interface OutputFile {
  readonly bytes: Uint8Array;
  readonly fileName: string;
  readonly contentType: string;
}

export const PRODOS_BINARY = 0x06;
export const PRODOS_GRAPHICS = 0x08;

export function loadAddress({ page }: Pick<FileOptions, 'page'>): number {
  return page * 0x2000;
}

export function screenMemory({ bytes }: Artwork, { short }: FileOptions): Uint8Array {
  return short ? bytes.subarray(0, SHORT_PAGE_BYTES - PAGE_BYTES) : bytes;
}

/** The bytes that a plain binary file of the artwork holds. */
export function payloadOf(artwork: Artwork, options: FileOptions): Uint8Array {
  if (artwork.sprite) return artwork.bytes;
  if (options.layout === 'linear') return memoryToRows(artwork.bytes, MODES[artwork.mode].video);
  return screenMemory(artwork, options);
}
