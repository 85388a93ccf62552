// Sums up a band of rows as a few weighted colours, which are all that a palette is judged on.
import { scaled, setVector, vectorAt } from './colour';
import { CELLS, cells, HEIGHT, lab, WIDTH, weights } from './picture';

export const MAX_SWATCHES = 512;

export let swatchCount = 0;
export const swatchLab = heap.alloc(16 * MAX_SWATCHES);
export const swatchWeights = new StaticArray<f32>(MAX_SWATCHES);
export const swatchCells = new StaticArray<u16>(MAX_SWATCHES);

/** For each cell, its pixels' weighted colours, with their weight in the last lane. All are zero between calls. */
const sums = changetype<usize>(new StaticArray<f32>(4 * CELLS));
const usedCells = new StaticArray<u16>(CELLS);
let usedCount = 0;

function addRow(y: i32, share: f32): void {
  for (let pixel = y * WIDTH; pixel < (y + 1) * WIDTH; pixel++) {
    const cell = <i32>cells[pixel];
    const sum = vectorAt(sums, cell);
    usedCells[usedCount] = <u16>cell;
    usedCount += i32(f32x4.extract_lane(sum, 3) === 0);
    setVector(
      sums,
      cell,
      f32x4.add(sum, scaled(f32x4.replace_lane(vectorAt(lab, pixel), 3, 1), share * weights[pixel])),
    );
  }
}

/** Less than in proportion to its area, or lips and eyes would lose their colours to the wall behind them. */
function importance(cell: i32): f32 {
  const root = sqrt(f32x4.extract_lane(vectorAt(sums, cell), 3));
  return root * sqrt(root);
}

/** Takes rows `top` to `bottom`, and less and less of the `reach` rows on each side. Keeps `most` colours at most. */
export function gatherSwatches(top: i32, bottom: i32, reach: i32, most: i32): void {
  usedCount = 0;
  for (let y = max(0, top - reach); y < min(HEIGHT, bottom + reach); y++) {
    const away = max(top - y, y - bottom + 1);
    addRow(y, away > 0 ? 0.7 * (1 - <f32>away / <f32>(reach + 1)) : 1);
  }
  let total: f32 = 0;
  for (let used = 0; used < usedCount; used++) total += importance(usedCells[used]);

  // A cell that weighs less than a step is kept only now and then, and stands for those that were passed over.
  const step = usedCount > most ? total / <f32>most : 0;
  let owed = step / 2;
  swatchCount = 0;
  for (let used = 0; used < usedCount; used++) {
    const cell = <i32>usedCells[used];
    const sum = vectorAt(sums, cell);
    const weight = importance(cell);
    setVector(sums, cell, f32x4.splat(0));
    if (weight < step) {
      owed += weight;
      if (owed < step) continue;
      owed -= step;
    }
    setVector(swatchLab, swatchCount, f32x4.replace_lane(scaled(sum, 1 / f32x4.extract_lane(sum, 3)), 3, 0));
    swatchWeights[swatchCount] = max(weight, step) / total;
    swatchCells[swatchCount++] = <u16>cell;
  }
}
