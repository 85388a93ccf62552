import { KERNEL_WASM } from './wasm.generated.js';

/** The little of WebAssembly that is used: its types come only with those of the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: unknown };
};

interface Address {
  readonly value: number;
}

/** The exports of assembly/index.ts, where each is described. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly corners: Address;
  readonly screen: Address;
  readonly searchTable: Address;
  readonly shapings: Address;
  readonly shownTable: Address;
  readonly solids: Address;
  readonly sourceRow: Address;
  setScreen(rows: number, columns: number, isHgr: boolean, isMonochrome: boolean): void;
  setTables(historyBits: number, phases: number, shownLag: number, searchLag: number): void;
  setGamut(cornerCount: number): void;
  setSolidCount(count: number): void;
  setBeam(stateBits: number, overlap: number, loneDotCost: number): void;
  loadRow(y: number): void;
  mapRegions(smoothRange: number, edgeRange: number, inkRange: number): void;
  diffuseRow(y: number): void;
}

let instance: Kernel | undefined;

/** One instance serves every search in turn. A search sets all that it reads, so one that is aborted spoils nothing. */
export function loadKernel(): Kernel {
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(KERNEL_WASM)).exports as Kernel;
  return instance;
}

export function writeFloats(kernel: Kernel, address: Address, values: ArrayLike<number>): void {
  new Float32Array(kernel.memory.buffer, address.value, values.length).set(values);
}

export function writeShorts(kernel: Kernel, address: Address, values: Int16Array): void {
  new Int16Array(kernel.memory.buffer, address.value, values.length).set(values);
}
