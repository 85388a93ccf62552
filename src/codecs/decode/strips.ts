import { enclosing, type Rect, type Size } from '../../basics/geometry.js';
import { LINEAR_OF_BYTE } from '../../basics/srgb.js';
import type { View, ViewRequest } from '../../edit/source.js';
import { byteOfLight } from '../colour/to-srgb.js';

/** Gives a rectangle's pixels as RGBA bytes. */
type PixelReader = (rect: Rect) => Uint8Array;

/** Enough to leave the last, careful resampling something to work with. */
const OVERSAMPLING = 2;

function averageCells(out: Uint8Array, strip: Uint8Array, size: Size, cellWidth: number): void {
  for (let left = 0, cell = 0; left < size.width; left += cellWidth, cell += 4) {
    const width = Math.min(cellWidth, size.width - left);
    let [red, green, blue, cover] = [0, 0, 0, 0];
    for (let row = 0; row < size.height; row++) {
      const start = (row * size.width + left) * 4;
      for (let byte = start; byte < start + width * 4; byte += 4) {
        const alpha = strip[byte + 3];
        red += LINEAR_OF_BYTE[strip[byte]] * alpha;
        green += LINEAR_OF_BYTE[strip[byte + 1]] * alpha;
        blue += LINEAR_OF_BYTE[strip[byte + 2]] * alpha;
        cover += alpha;
      }
    }
    if (cover === 0) continue;
    out[cell] = byteOfLight(red / cover);
    out[cell + 1] = byteOfLight(green / cover);
    out[cell + 2] = byteOfLight(blue / cover);
    out[cell + 3] = Math.round(cover / (width * size.height));
  }
}

function pickCells(out: Uint8Array, row: Uint8Array, cellWidth: number): void {
  for (let byte = 0; byte < out.length; byte++) out[byte] = row[(byte & ~3) * cellWidth + (byte & 3)];
}

/** Copies a window out of a decoder's memory a strip at a time, shrinking it so that no second full copy is made. */
export function viewInStrips(read: PixelReader, full: Size, { window, detail, isNearest }: ViewRequest): View {
  const part = enclosing(window, full);
  const cellWidth = Math.max(1, Math.floor(window.width / detail.width / OVERSAMPLING));
  const cellHeight = Math.max(1, Math.floor(window.height / detail.height / OVERSAMPLING));
  const [width, height] = [Math.ceil(part.width / cellWidth), Math.ceil(part.height / cellHeight)];
  const isShrunk = cellWidth * cellHeight > 1;
  const data = isShrunk ? new Uint8Array(width * height * 4) : read(part);
  for (let row = 0; isShrunk && row < height; row++) {
    const top = row * cellHeight;
    const strip = { ...part, top: part.top + top, height: isNearest ? 1 : Math.min(cellHeight, part.height - top) };
    const out = data.subarray(row * width * 4, (row + 1) * width * 4);
    if (isNearest) pickCells(out, read(strip), cellWidth);
    else averageCells(out, read(strip), strip, cellWidth);
  }
  return {
    bitmap: { width, height, channels: 4, data },
    window: {
      left: (window.left - part.left) / cellWidth,
      top: (window.top - part.top) / cellHeight,
      width: window.width / cellWidth,
      height: window.height / cellHeight,
    },
  };
}
