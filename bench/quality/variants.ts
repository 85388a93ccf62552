import { readFileSync } from 'node:fs';
import type { Target } from '../../src/apple2/display/displays.js';
import { type ModeName, modeOf } from '../../src/apple2/modes/modes.js';
import { memoryToRows } from '../../src/apple2/screen/memory.js';
import { readScreen } from '../../src/apple2-files/read-screen.js';
import type { Picture } from '../../src/basics/picture.js';
import { targetOf } from '../../src/contract/options/conversion.js';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import type { Algorithm } from '../../src/dither/algorithm.js';
import { ALGORITHMS, resolveTuning } from '../../src/dither/algorithms/algorithms.js';

/** Every algorithm but the default that can make this mode, as a query string. */
export function otherAlgorithms(mode: ModeName): string[] {
  const algorithms: [string, Algorithm][] = Object.entries(ALGORITHMS);
  return algorithms
    .filter(([name, { suits }]) => name !== resolveOptions({}).algorithm && suits(modeOf('dots', mode).video))
    .map(([name]) => `algorithm=${name}`);
}

/** Makes the function that dithers under the options of a query string. */
export function dithererFor(query: string): (picture: Picture) => Target & { rows: Uint8Array } {
  const options = resolveOptions(Object.fromEntries(new URLSearchParams(query)));
  const target = targetOf(options);
  const tuning = resolveTuning(options.algorithm, options, target);
  return (picture) => ({
    ...target,
    rows: ALGORITHMS[options.algorithm].dither({ picture, target, tuning, onProgress: () => {} }).rows,
  });
}

export type Rows = Pick<Target, 'video'> & { readonly rows: Uint8Array };

export function rowsOfFile(path: string): Rows {
  const { mode, memory } = readScreen(readFileSync(path), { name: path });
  const { video } = modeOf('dots', mode);
  return { video, rows: memoryToRows(memory, video) };
}
