import type { DitherTask } from '../dither/algorithm.js';
import { ByteSearch } from './byte-search.js';
import { cellColours } from './colour.js';
import { CELLS_PER_BYTE } from './grid.js';
import { type CellModel, cellModelFor } from './model.js';
import { matchSolids, type Pins, pinFills } from './pins.js';
import { type Eye, RowErrors } from './row-errors.js';

/** Decides what the search may not choose in row `y`, whose cells have these colours. */
type Pinner = (colours: Float32Array, model: CellModel, y: number) => Pins;

/** Enough blur to judge a colour cycle as a whole, and too little to dither. */
const SHARP_EYE: Eye = { lightBlur: 0.3, colourBlur: 0.5, dark: 0.05 };

/** For each row by itself, the bytes that look most like it. */
export function closestRows(
  { picture, target, onProgress }: Omit<DitherTask, 'tuning'>,
  pin: Pinner = (colours, model) => pinFills(matchSolids(colours, model.fills), model),
  eye = SHARP_EYE,
): Uint8Array {
  const model = cellModelFor(target);
  const cells = picture.width / model.dotsPerCell;
  const columns = cells / CELLS_PER_BYTE;
  const colours = cellColours(picture, model);
  const search = new ByteSearch(model, new RowErrors(model, cells, [], eye));
  const rows = new Uint8Array(picture.height * columns);
  for (let y = 0; y < picture.height; y++) {
    const wanted = colours.subarray(y * cells * 3, (y + 1) * cells * 3);
    search.pins = pin(wanted, model, y);
    search.errors.aim(wanted, undefined, () => true);
    search.sweep(rows.subarray(y * columns, (y + 1) * columns));
    onProgress((y + 1) / picture.height);
  }
  return rows;
}
