import { PALETTE_COLOURS, SHR_HEIGHT, SHR_WIDTH } from '../../apple2/modes/shr.js';
import { instantiate } from '../../basics/wasm.js';
import { KERNEL_WASM } from './wasm.generated.js';

const PIXELS = SHR_WIDTH * SHR_HEIGHT;
/** In `exact` and `held`, a pixel that has no colour of the grid. */
export const OFF_GRID = -1;

/** The functions of assembly/index.ts. Each is described where it is written. */
interface Functions {
  readPicture(isNearest: boolean): void;
  releaseAll(): void;
  releaseMoved(): number;
  gatherSwatches(top: number, bottom: number, reach: number, most: number): void;
  fitPalette(trials: number, locked: number, leastGain: number, seed: number): void;
  adaptErrors(top: number, runUp: number, strength: number): void;
  diffuseRow(y: number, strength: number): void;
}

/** Views of its arrays, which last because its memory never grows once it has started. */
interface Arrays {
  readonly samples: Float32Array;
  readonly exact: Int16Array;
  readonly cells: Uint16Array;
  readonly reference: Float32Array;
  readonly held: Int16Array;
  readonly colours: Uint16Array;
  readonly pixels: Uint8Array;
}

export type Kernel = Functions & Arrays;

type Exports = Functions &
  Record<keyof Arrays, { readonly value: number }> & { readonly memory: { buffer: ArrayBuffer } };

let instance: Kernel | undefined;

function start(): Kernel {
  const exports = instantiate<Exports>(KERNEL_WASM);
  const { buffer } = exports.memory;
  return {
    ...exports,
    samples: new Float32Array(buffer, exports.samples.value, 8 * PIXELS),
    exact: new Int16Array(buffer, exports.exact.value, PIXELS),
    cells: new Uint16Array(buffer, exports.cells.value, PIXELS),
    reference: new Float32Array(buffer, exports.reference.value, 4 * PIXELS),
    held: new Int16Array(buffer, exports.held.value, PIXELS),
    colours: new Uint16Array(buffer, exports.colours.value, PALETTE_COLOURS),
    pixels: new Uint8Array(buffer, exports.pixels.value, PIXELS),
  };
}

export function quantizingKernel(): Kernel {
  instance ??= start();
  return instance;
}
