import { DISPLAYS, type Target } from '../display/displays.js';
import { loadKernel, writeFloats, writeShorts } from '../kernel/kernel.js';
import type { Picture } from '../picture.js';
import { DOTS_PER_BYTE } from '../screen/dots.js';
import { type Shaping, shapingFloats } from './shaping.js';
import { SOLID_FLOATS, solidsOf } from './solids.js';
import { colourTables } from './tables.js';

export interface Plan {
  readonly stateBits: number;
  readonly overlap: number;
  readonly lag: number;
  readonly shaping: Shaping;
  readonly strength: number;
}

export function search(
  picture: Picture,
  target: Target,
  plan: Plan,
  onProgress: (fraction: number) => void,
): Uint8Array {
  const { width, height, rgba } = picture;
  const columns = width / DOTS_PER_BYTE[target.video];
  const kernel = loadKernel();
  const tables = colourTables(target, plan.lag);
  const solids = solidsOf(target);
  kernel.setScreen(height, columns, target.video === 'hgr', DISPLAYS[target.display].phosphor !== undefined);
  kernel.setTables(tables.historyBits, tables.phases, tables.reach, tables.lag);
  kernel.setBeam(plan.stateBits, plan.overlap);
  kernel.setSolidCount(solids.length / SOLID_FLOATS);
  writeShorts(kernel, kernel.shownTable, tables.shown);
  writeShorts(kernel, kernel.searchTable, tables.search);
  writeFloats(kernel, kernel.solids, solids);
  writeFloats(kernel, kernel.shaping, shapingFloats(plan.shaping, plan.strength));
  for (let y = 0; y < height; y++) {
    writeFloats(kernel, kernel.sourceRow, rgba.subarray(y * width * 4, (y + 1) * width * 4));
    kernel.loadRow(y);
  }
  for (let y = 0; y < height; y++) {
    kernel.diffuseRow(y);
    onProgress((y + 1) / height);
  }
  return new Uint8Array(kernel.memory.buffer, kernel.screen.value, height * columns).slice();
}
