import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import { GAP_LEVEL } from '../../apple2/display/preview.js';
import type { Raster } from '../../basics/picture.js';
import type { PreviewOptions } from '../../contract/options/output.js';
import { headerChunk, writePng } from '../headers/png.js';

const FILTER_UP = 2;

const compress = promisify(deflate);

function widen(line: Uint8Array, rows: Uint8Array, start: number, scale: number): void {
  for (let byte = 0, out = start; byte < line.length; byte += 3) {
    for (let copy = 0; copy < scale; copy++, out += 3) {
      rows[out] = line[byte];
      rows[out + 1] = line[byte + 1];
      rows[out + 2] = line[byte + 2];
    }
  }
}

/** PNG rows. A repeated row is the filter "as above" and zeros, which costs nothing to write and little to pack. */
function filteredRows({ width, height, rgb }: Raster, { scale, scanlines }: PreviewOptions): Uint8Array {
  const stride = 1 + 3 * width * scale;
  const rows = new Uint8Array(stride * height * 2 * scale);
  for (let row = 0; row < height * 2 * scale; row++) {
    const start = row * stride + 1;
    const line = Math.floor(row / (2 * scale));
    if (row % (2 * scale) === 0) {
      const samples = rgb.subarray(line * width * 3, (line + 1) * width * 3);
      if (scale === 1) rows.set(samples, start);
      else widen(samples, rows, start, scale);
    } else if (scanlines && row % scale === 0) {
      for (let byte = start; byte < start + stride - 1; byte++) rows[byte] = rows[byte - scale * stride] * GAP_LEVEL;
    } else {
      rows[start - 1] = FILTER_UP;
    }
  }
  return rows;
}

/** A lossless PNG in which each line is drawn twice, times `scale`. It is packed off the event loop. */
export async function encodePreview(raster: Raster, options: PreviewOptions): Promise<Uint8Array> {
  const size = { width: raster.width * options.scale, height: raster.height * 2 * options.scale };
  const body = await compress(filteredRows(raster, options), { level: 1, chunkSize: 2 ** 18 });
  return writePng([headerChunk(size, 3), { type: 'IDAT', body }]);
}
