import { DISPLAYS, type Target } from '../display/displays.js';
import { type Kernel, loadKernel, writeFloats, writeShorts } from '../kernel/kernel.js';
import type { Picture } from '../picture.js';
import { gamutCorners } from './fills.js';
import { type Shaping, shapingFloats } from './shaping.js';
import { SOLID_FLOATS, solidsOf } from './solids.js';
import { colourTables } from './tables.js';

export interface Plan {
  /** How many of a path's last screen bits make its state: 3 or more. */
  readonly stateBits: number;
  /** For how many pixels of an HGR byte the bit 7 of the byte before stays undecided: 0–7. */
  readonly overlap: number;
  /** How many bits after its own a sample is first scored. */
  readonly lag: number;
  /** The charge for a lone pixel cut to one dot at the end of an HGR byte. */
  readonly loneDotCost: number;
  readonly shapings: Readonly<Record<'textured' | 'smooth' | 'edge', Shaping>>;
  /** Ranges of lightness (0–1) around a sample: smooth below one, an edge above the next, or the last beside pure black or white. */
  readonly ranges: Readonly<Record<'smooth' | 'edge' | 'ink', number>>;
}

let loadedColours = '';

/** The kernel keeps what it learns of a gamut, so it is told again only when the colours change. */
function loadColours(kernel: Kernel, target: Target, lag: number): void {
  const key = `${target.video.name} ${target.display} ${target.palette} ${lag}`;
  if (key === loadedColours) return;
  const tables = colourTables(target, lag);
  const corners = gamutCorners(target);
  const solids = solidsOf(target);
  writeShorts(kernel, kernel.shownTable, tables.shown);
  writeShorts(kernel, kernel.searchTable, tables.search);
  kernel.setTables(tables.historyBits, tables.phases, tables.reach, lag);
  writeFloats(kernel, kernel.corners, corners);
  kernel.setGamut(corners.length / 4);
  writeFloats(kernel, kernel.solids, solids);
  kernel.setSolidCount(solids.length / SOLID_FLOATS);
  loadedColours = key;
}

function loadPicture(kernel: Kernel, { width, height, rgba }: Picture, { shapings, ranges }: Plan): void {
  for (let y = 0; y < height; y++) {
    writeFloats(kernel, kernel.sourceRow, rgba.subarray(y * width * 4, (y + 1) * width * 4));
    kernel.loadRow(y);
  }
  kernel.mapRegions(ranges.smooth, ranges.edge, ranges.ink);
  writeFloats(kernel, kernel.shapings, [shapings.textured, shapings.smooth, shapings.edge].flatMap(shapingFloats));
}

/** The screen bytes of each row of a picture that is a whole number of bytes wide. */
export function search(
  picture: Picture,
  target: Target,
  plan: Plan,
  onProgress: (fraction: number) => void,
): Uint8Array {
  const { height } = picture;
  const columns = picture.width / target.video.dotsPerByte;
  const kernel = loadKernel();
  kernel.setScreen(height, columns, target.video.hasDelay, DISPLAYS[target.display].phosphor !== undefined);
  kernel.setBeam(plan.stateBits, plan.overlap, plan.loneDotCost);
  loadColours(kernel, target, plan.lag);
  loadPicture(kernel, picture, plan);
  for (let y = 0; y < height; y++) {
    kernel.diffuseRow(y);
    onProgress((y + 1) / height);
  }
  return new Uint8Array(kernel.memory.buffer, kernel.screen.value, height * columns).slice();
}
