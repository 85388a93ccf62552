import { PALETTES } from '../../apple2/display/palettes.js';
import { DOTS_PER_ROW, PIXELS_PER_ROW } from '../../apple2/screen/memory.js';
import { type Size, wholeOf } from '../../basics/geometry.js';
import type { Bitmap, View } from '../source.js';
import type { Canvas } from './layout.js';

/** A gap between scan lines is at most this bright, beside the lines. */
const DIMMEST_LINE = 0.92;
/** The steps of red, green and blue together by which two pixels may differ and be meant as the same. */
const NOISE = 24;
/** The share of pixels that may break a screenshot's rules, as a mouse pointer does. */
const STRAY_SHARE = 0.002;
/** Prime, so that looking at only so many columns falls in step with no pattern. */
const COLUMN_STEP = 11;

function rowOf({ bitmap: { width, channels, data }, window }: View, y: number): Uint8Array {
  const start = ((window.top + y) * width + window.left) * channels;
  return data.subarray(start, start + window.width * channels);
}

function brightness(row: Uint8Array, at: number): number {
  return row[at] + row[at + 1] + row[at + 2];
}

/** Which of each scan line's `times` rows shows it whole, if the others are only copies of it or dark gaps. */
function litRow(view: View, times: number): number | undefined {
  const rows = Array.from({ length: view.window.height }, (_, y) => rowOf(view, y));
  const step = COLUMN_STEP * view.bitmap.channels;
  const sums = new Array<number>(times).fill(0);
  for (const [y, row] of rows.entries()) {
    for (let at = 0; at < row.length; at += step) sums[y % times] += brightness(row, at);
  }
  const lit = sums.indexOf(Math.max(...sums));
  if (Math.min(...sums) >= DIMMEST_LINE * sums[lit]) {
    const isCopy = (row: Uint8Array, y: number): boolean =>
      y % times === 0 || row.every((byte, at) => byte === rows[y - 1][at]);
    return rows.every(isCopy) ? 0 : undefined;
  }
  // A gap may blend the lines above and below it, but is never brighter than both.
  let strays = 0;
  for (const [y, row] of rows.entries()) {
    const line = y - ((y - lit + times) % times);
    const [above, below] = [rows[line] ?? rows[lit], rows[line + times] ?? rows[line]];
    for (let at = 0; at < row.length; at += step) {
      if (brightness(row, at) > Math.max(brightness(above, at), brightness(below, at)) + NOISE) strays++;
    }
  }
  return strays <= (STRAY_SHARE * rows.length * rows[0].length) / step ? lit : undefined;
}

/** The colour of a green, amber or white screen, if the picture has only that and black. */
function phosphorOf({ channels, data }: Bitmap): number[] | undefined {
  const step = COLUMN_STEP * channels;
  let peak = 0;
  for (let at = 0; at < data.length; at += step) if (brightness(data, at) > brightness(data, peak)) peak = at;
  const [red, green, blue] = data.subarray(peak, peak + 3);
  const isGreenOrAmber = green >= 0.4 * red && Math.max(red, green) >= 128 && blue <= 0.65 * Math.max(red, green);
  if (!isGreenOrAmber && Math.min(red, green, blue) < 255 - NOISE) return undefined;
  let [dark, strays] = [0, 0];
  for (let at = 0; at < data.length; at += step) {
    const distance = Math.abs(data[at] - red) + Math.abs(data[at + 1] - green) + Math.abs(data[at + 2] - blue);
    if (brightness(data, at) <= 3 * NOISE) dark++;
    else if (distance > 3 * NOISE) strays++;
  }
  return dark > 0 && strays <= (STRAY_SHARE * data.length) / step ? [red, green, blue] : undefined;
}

/** The lit dots in white, and whether any edge splits an HGR pixel, as none does in art that is drawn in colour. */
function inWhite({ width, height, channels, data }: Bitmap, phosphor: number[]): { bitmap: Bitmap; splits: boolean } {
  const half = (phosphor[0] + phosphor[1] + phosphor[2]) / 2;
  const white = data.slice();
  let splits = false;
  for (let at = 0, pixel = 0; at < data.length; at += channels, pixel++) {
    white.fill(brightness(data, at) > half ? 255 : 0, at, at + 3);
    splits ||= pixel % (width / PIXELS_PER_ROW) > 0 && white[at] !== white[at - channels];
  }
  return { bitmap: { width, height, channels, data: white }, splits };
}

function isInk(colour: number[]): boolean {
  return Object.values(PALETTES).some((palette) => Object.values(palette).some((ink) => `${ink}` === `${colour}`));
}

/**
 * Undoes what an emulator did to a screen, if the view is a whole multiple of one: its rows are taken once each, without
 * the gaps between them. A green or amber screen becomes white dots, where it is dots and not their colour that is wanted.
 */
export function readScreenshot(view: View, size: Size, canvas: Canvas): { view: View; isDots: boolean } | undefined {
  const { left, top, width, height } = view.window;
  const times = height / size.height;
  if (size.width !== DOTS_PER_ROW || ![left, top, width / PIXELS_PER_ROW, times].every(Number.isInteger)) return;
  const lit = times === 1 ? 0 : litRow(view, times);
  if (lit === undefined) return undefined;

  const { channels } = view.bitmap;
  const lines: Bitmap = { width, height: size.height, channels, data: new Uint8Array(width * size.height * channels) };
  for (let y = 0; y < size.height; y++) lines.data.set(rowOf(view, y * times + lit), y * width * channels);
  const phosphor = canvas.isMonochrome || canvas.pixelArt ? phosphorOf(lines) : undefined;
  const dots = phosphor && inWhite(lines, phosphor);
  const isDots = dots && (dots.splits || (canvas.isMonochrome && !(canvas.pixelArt && isInk(phosphor))));
  return { view: { bitmap: isDots ? dots.bitmap : lines, window: wholeOf(lines) }, isDots: Boolean(isDots) };
}
