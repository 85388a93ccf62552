import { instantiate } from '../../basics/wasm.js';
import { KERNEL_WASM } from './wasm.generated.js';

const WASM_PAGE_BYTES = 65_536;
export const VECTOR_BYTES = 16;

/** The exports of assembly/index.ts, where each is described. */
export interface FilterKernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): void };
  heapBase(): number;
  lighten(out: number, bytes: number, count: number, channels: number, table: number): void;
  addRows(sums: number, count: number, taps: number, tapCount: number): void;
  takeSums(line: number, sums: number, count: number, middle: number, taps: number): void;
  blendAcross(
    out: number,
    stride: number,
    line: number,
    count: number,
    spans: number,
    weights: number,
    taps: number,
  ): void;
}

let instance: FilterKernel | undefined;

/** The kernel, and an address for each block of so many bytes. Blocks hold leftovers, and last until the next call. */
export function kernelWith<Name extends string>(blocks: Record<Name, number>): [FilterKernel, Record<Name, number>] {
  instance ??= instantiate<FilterKernel>(KERNEL_WASM);
  const addresses = { ...blocks };
  let end = instance.heapBase();
  for (const name in blocks) {
    addresses[name] = end;
    end += Math.ceil(blocks[name] / VECTOR_BYTES) * VECTOR_BYTES;
  }
  const lacking = end - instance.memory.buffer.byteLength;
  if (lacking > 0) instance.memory.grow(Math.ceil(lacking / WASM_PAGE_BYTES));
  return [instance, addresses];
}
