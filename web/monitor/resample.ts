import { LINEAR_OF_BYTE, linearToSrgb, type Pixels } from '../../src/pipeline/index.js';

const LEVELS = 4095;
const TO_SRGB = Uint8Array.from({ length: LEVELS + 1 }, (_, level) => Math.round(255 * linearToSrgb(level / LEVELS)));

export function srgbByteOf(light: number): number {
  return TO_SRGB[(light * LEVELS + 0.5) | 0];
}

/** The old pixels that a new one covers, and each one's share of it. */
interface Cover {
  readonly first: number;
  readonly shares: readonly number[];
}

function coversOf(length: number, newLength: number): Cover[] {
  return Array.from({ length: newLength }, (_, target) => {
    const [start, end] = [(target * length) / newLength, ((target + 1) * length) / newLength];
    const first = Math.floor(start);
    const shareOf = (_: unknown, tap: number): number =>
      (Math.min(end, first + tap + 1) - Math.max(start, first + tap)) / (end - start);
    return { first, shares: Array.from({ length: Math.ceil(end) - first }, shareOf) };
  });
}

function blendRows(light: Float32Array, { data }: Pixels, { first, shares }: Cover): void {
  light.fill(0);
  for (const [tap, share] of shares.entries()) {
    const start = (first + tap) * light.length;
    for (let index = 0; index < light.length; index++) light[index] += LINEAR_OF_BYTE[data[start + index]] * share;
  }
}

function stretchRow(row: Uint8ClampedArray, light: Float32Array, columns: readonly Cover[]): void {
  for (let x = 0; x < columns.length; x++) {
    const { first, shares } = columns[x];
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let tap = 0, from = first * 4; tap < shares.length; tap++, from += 4) {
      red += light[from] * shares[tap];
      green += light[from + 1] * shares[tap];
      blue += light[from + 2] * shares[tap];
    }
    row[x * 4] = srgbByteOf(red);
    row[x * 4 + 1] = srgbByteOf(green);
    row[x * 4 + 2] = srgbByteOf(blue);
    row[x * 4 + 3] = 255;
  }
}

/** For each row, the first of the run of equal rows that it belongs to. */
function runsOf({ data, width, height }: Pixels): number[] {
  const rowLength = 4 * width;
  const runs = [0];
  for (let y = 1; y < height; y++) {
    const end = (y + 1) * rowLength;
    let at = y * rowLength;
    while (at < end && data[at] === data[at - rowLength]) at++;
    runs.push(at === end ? runs[y - 1] : y);
  }
  return runs;
}

/**
 * Resizes an opaque picture in linear light. A browser averages sRGB values instead, which makes dithering too dark.
 * At a whole multiple, pixels are only repeated.
 */
export function resizeInLight(picture: Pixels, width: number, height: number): Uint8ClampedArray<ArrayBuffer> {
  const columns = coversOf(picture.width, width);
  const light = new Float32Array(picture.width * 4);
  const data = new Uint8ClampedArray(width * height * 4);
  const [rows, runs] = [coversOf(picture.height, height), runsOf(picture)];
  for (const [y, cover] of rows.entries()) {
    const start = y * width * 4;
    // A preview has each scan line twice, so most rows of an enlargement are copies of the one above.
    if (y > 0 && runs[rows[y - 1].first] === runs[cover.first + cover.shares.length - 1]) {
      data.copyWithin(start, start - width * 4, start);
    } else {
      blendRows(light, picture, cover);
      stretchRow(data.subarray(start), light, columns);
    }
  }
  return data;
}
