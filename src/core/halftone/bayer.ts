import type { Grid } from '../cells/grid.js';

/** A square of thresholds spread evenly over 0–1, row by row. `size` is a power of two. */
function bayerMatrix(size: number): Float32Array {
  return Float32Array.from({ length: size * size }, (_, index) => {
    const [x, y] = [index % size, Math.floor(index / size)];
    let rank = 0;
    for (let bit = 1; bit < size; bit *= 2) rank = 4 * rank + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);
    return (rank + 0.5) / (size * size);
  });
}

/** The threshold of each cell. Those of one colour cycle share a place in the matrix, so that grey stays free of colour. */
export function bayerThresholds(size: number, { cycle }: Grid): (cell: number, y: number) => number {
  const matrix = bayerMatrix(size);
  return (cell, y) => {
    const threshold = matrix[(y % size) * size + (Math.floor(cell / cycle) % size)];
    // Every other dot of DHGR is colourless too, and finer.
    return cycle > 2 ? (threshold + (cell & 1) / 2) % 1 : threshold;
  };
}
