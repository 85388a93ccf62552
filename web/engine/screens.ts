import { MODES } from '../../src/contract/index.js';
import { type Artwork, drawPixels, hexDigits, inspectDot, screenFileArtwork } from '../../src/pipeline/index.js';
import type { Values } from '../options/schema.js';
import { modesOfFrames, playedAs } from './frames.js';

/** A file as long as this is one screen, though it could as well be a few smaller ones. */
const MAX_LONE_SCREEN_BYTES = 16_384;

export async function openScreenFile(file: File): Promise<Artwork> {
  const [bytes, name, createdAt] = [new Uint8Array(await file.arrayBuffer()), file.name, new Date(file.lastModified)];
  const [mode] = modesOfFrames(bytes);
  if (mode && bytes.length > MAX_LONE_SCREEN_BYTES) return playedAs(mode, { name, bytes, createdAt });
  try {
    return screenFileArtwork(bytes, name, createdAt);
  } catch (error) {
    if (!mode) throw error;
    return playedAs(mode, { name, bytes, createdAt });
  }
}

/** `viewing` may name another display, a palette, a scale and scan lines. */
export function draw({ bytes, options: made }: Artwork, viewing: Values): ImageData {
  const { data, width } = drawPixels(bytes, { ...made, scale: 1, scanlines: false, ...viewing });
  return new ImageData(data, width);
}

/** The dot at a point, given in shares of the screen's sides, and the byte of memory that it comes from. */
export function describeDot(artwork: Artwork, across: number, down: number): string {
  const { isSprite, framebuffer } = MODES[artwork.options.mode];
  const [dots, rows] = [2 * framebuffer.width, framebuffer.height];
  const [x, y] = [Math.floor(across * dots), Math.floor(down * rows)];
  if (isSprite || x < 0 || x >= dots || y < 0 || y >= rows) return '';
  const { isLit, isAuxiliary, address, byte } = inspectDot(artwork, x, y);
  const place = `${isAuxiliary ? 'aux ' : ''}$${hexDigits(address, 4)}`;
  return `Dot ${x}, row ${y}: ${isLit ? 'lit' : 'dark'} · ${place} = $${hexDigits(byte, 2)}`;
}
