import { readFileSync } from 'node:fs';
import { targetOf } from '../../src/contract/options/conversion.js';
import { settleOptions } from '../../src/contract/options/settle.js';
import type { Target } from '../../src/core/display/displays.js';
import type { Algorithm } from '../../src/core/dither/algorithm.js';
import { ALGORITHMS, settleTuning } from '../../src/core/dither/algorithms.js';
import { MODES, type ModeName } from '../../src/core/modes/modes.js';
import type { Picture } from '../../src/core/picture.js';
import { memoryToRows } from '../../src/core/screen/memory.js';
import { readScreen } from '../../src/formats/read-screen.js';

/** Every algorithm but the default that can make this mode, as a query string. */
export function otherAlgorithms(mode: ModeName): string[] {
  const algorithms: [string, Algorithm][] = Object.entries(ALGORITHMS);
  return algorithms
    .filter(([name, { suits }]) => name !== settleOptions({}).algorithm && suits(MODES[mode].video))
    .map(([name]) => `algorithm=${name}`);
}

/** Makes the function that dithers under the options of a query string. */
export function dithererFor(query: string): (picture: Picture) => Target & { rows: Uint8Array } {
  const options = settleOptions(Object.fromEntries(new URLSearchParams(query)));
  const target = targetOf(options);
  const tuning = settleTuning(options.algorithm, options, target);
  return (picture) => ({
    ...target,
    rows: ALGORITHMS[options.algorithm].dither({ picture, target, tuning, onProgress: () => {} }).rows,
  });
}

export type Rows = Pick<Target, 'video'> & { readonly rows: Uint8Array };

export function rowsOfFile(path: string): Rows {
  const { mode, memory } = readScreen(readFileSync(path), { name: path });
  return { video: MODES[mode].video, rows: memoryToRows(memory, MODES[mode].video) };
}
