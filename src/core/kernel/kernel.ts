import { KERNEL_WASM } from './wasm.generated.js';

/** The little of WebAssembly that is used: its types come only with those of the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: unknown };
};

type Place =
  | 'areas'
  | 'bitPins'
  | 'corners'
  | 'costsSoFar'
  | 'delayPins'
  | 'liftSettings'
  | 'overlaps'
  | 'rangeSettings'
  | 'screen'
  | 'searchTable'
  | 'shapings'
  | 'shownTable'
  | 'solids'
  | 'sourceRow'
  | 'taps'
  | 'wanted';

/** The exports of assembly/index.ts, where each is described. */
interface Kernel extends Readonly<Record<Place, { readonly value: number }>> {
  readonly memory: { readonly buffer: ArrayBuffer };
  setScreen(rows: number, columns: number, hasDelay: boolean, isMonochrome: boolean): void;
  setTables(historyBits: number, phases: number, shownLag: number, searchLag: number): void;
  setGamut(cornerCount: number, warmth: number, colourWeight: number): void;
  clearProbes(): void;
  probeRow(y: number, dots: number): void;
  findAreas(): number;
  markProbes(areaCount: number): number;
  setSolids(count: number, shortestRun: number): void;
  loadRow(y: number): void;
  mapRegions(): void;
  finishPicture(isLifted: boolean, movesIntoGamut: boolean): void;
  setBeam(stateBits: number, overlap: number): void;
  startPass(tapCount: number): void;
  aimRow(y: number): void;
  searchRow(y: number): void;
  sweepRow(y: number, width: number, steps: number, follows: boolean, leavingCost: number): void;
  startPolish(): void;
  polishRow(y: number): void;
  passErrorsOn(y: number): void;
}

let instance: Kernel | undefined;

/** One instance serves every search in turn. A search sets all that it reads, so one that is aborted spoils nothing. */
export function kernel(): Kernel {
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(KERNEL_WASM)).exports as Kernel;
  return instance;
}

/** A window on one of the kernel's places in memory. It holds good only until the next picture is prepared. */
export function view<View>(
  Type: new (memory: ArrayBuffer, start: number, length: number) => View,
  place: Place,
  length: number,
): View {
  return new Type(kernel().memory.buffer, kernel()[place].value, length);
}

export function writeFloats(place: Place, values: ArrayLike<number>): void {
  view(Float32Array, place, values.length).set(values);
}
