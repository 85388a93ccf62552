import { renderSchema } from '../../src/contract/options/conversion.js';
import { settleOptions } from '../../src/contract/options/settle.js';
import { MODES } from '../../src/core/modes/modes.js';
import { rowDots, scanLine } from '../../src/core/screen/dots.js';
import { DOTS_PER_ROW, memoryToRows, ROWS, rowOffset } from '../../src/core/screen/memory.js';
import { type Artwork, loadAddress } from '../../src/formats/artwork.js';
import { hexDigits } from '../../src/formats/names.js';
import { previewPixels } from '../../src/picture/preview.js';
import { drawResult, readScreenFile } from '../../src/portable/draw.js';
import type { Values } from '../options/schema.js';

export async function readScreen(file: File): Promise<Artwork> {
  const { name, lastModified } = file;
  const { bytes, options } = readScreenFile(new Uint8Array(await file.arrayBuffer()), renderSchema.parse({}), name);
  return { name, bytes, options: settleOptions(options), createdAt: new Date(lastModified) };
}

/** `viewing` may name another display, a palette, a scale and scan lines. */
export function draw({ bytes, options: made }: Artwork, viewing: Values): ImageData {
  const options = { ...made, scale: 1, scanlines: false, ...viewing };
  const { data, width } = previewPixels(drawResult({ bytes, options }), options);
  return new ImageData(data, width);
}

/** The dot at a point, given in shares of the screen's sides, and the byte of memory that it comes from. */
export function describeDot(artwork: Artwork, across: number, down: number): string {
  const { video, isSprite } = MODES[artwork.options.mode];
  const [x, y] = [Math.floor(across * DOTS_PER_ROW), Math.floor(down * ROWS)];
  if (isSprite || x < 0 || x >= DOTS_PER_ROW || y < 0 || y >= ROWS) return '';
  const isLit = rowDots(scanLine(memoryToRows(artwork.bytes, video), y, video), video)[x] === 1;
  const column = Math.floor(x / video.dotsPerByte);
  const bank = column % video.banks;
  const offset = rowOffset(Math.floor((y * video.rows) / ROWS), video) + Math.floor(column / video.banks);
  const address = `${bank < video.banks - 1 ? 'aux ' : ''}$${hexDigits(loadAddress(artwork) + offset, 4)}`;
  const byte = hexDigits(artwork.bytes[bank * video.pageBytes + offset], 2);
  return `Dot ${x}, row ${y}: ${isLit ? 'lit' : 'dark'} · ${address} = $${byte}`;
}
