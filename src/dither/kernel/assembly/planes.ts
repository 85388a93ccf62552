// A plane has one float for each sample, so that a vector holds four neighbours.
import { MAX_DOTS, MAX_ROWS, reserve, rows, samples } from './layout';

/** Room for the samples that are repeated at each end of a row, and for a vector that overruns it. */
const MARGIN = 12;
const ROW_BYTES = (MAX_DOTS + 2 * MARGIN) * 4;

export function reservePlane(): usize {
  return reserve(MAX_ROWS * ROW_BYTES) + MARGIN * 4;
}

/** The square root of luminance. */
export const lightness = reservePlane();
/** From the darkest to the lightest, within a pixel of each sample. */
export const ranges = reservePlane();

/** For ink, the darkest of that range; elsewhere, -1. */
export const inkFloors = reservePlane();

/** Rows beyond the picture repeat its first or last. */
export function planeRow(plane: usize, y: i32): usize {
  return plane + max(0, min(rows - 1, y)) * ROW_BYTES;
}

export function padRow(row: usize): void {
  for (let step = 1; step <= MARGIN; step++) {
    store<f32>(row - 4 * step, load<f32>(row));
    store<f32>(row + 4 * (samples - 1 + step), load<f32>(row + 4 * (samples - 1)));
  }
}
