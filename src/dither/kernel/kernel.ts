import { instantiate } from '../../basics/wasm.js';
import { KERNEL_WASM } from './wasm.generated.js';

type Address =
  | 'areas'
  | 'bitPins'
  | 'corners'
  | 'costsSoFar'
  | 'delayPins'
  | 'overlaps'
  | 'owners'
  | 'screen'
  | 'searchTable'
  | 'shapings'
  | 'shownTable'
  | 'solids'
  | 'sourceRow'
  | 'taps'
  | 'wanted';

/** The exports of assembly/index.ts, where each is described. */
interface Kernel extends Readonly<Record<Address, { readonly value: number }>> {
  readonly memory: { readonly buffer: ArrayBuffer };
  setScreen(rows: number, columns: number, hasDelay: boolean, isMonochrome: boolean): void;
  setTables(historyBits: number, phases: number, shownLag: number, searchLag: number): void;
  setGamut(cornerCount: number): void;
  clearProbes(): void;
  probeRow(y: number, dots: number): void;
  findAreas(): number;
  markProbes(areaCount: number): number;
  setSolids(count: number, shortestRun: number): void;
  loadRow(y: number): void;
  pinStroke(y: number, fill: number, start: number, end: number): void;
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
  instance ??= instantiate<Kernel>(KERNEL_WASM);
  return instance;
}

export function kernelGlobal(name: string): { value: number } {
  return (kernel() as unknown as Record<string, { value: number }>)[name];
}

/** Sets those of assembly/settings.ts. A name that the kernel lacks throws. */
export function setGlobals(values: object): void {
  for (const [name, value] of Object.entries(values)) kernelGlobal(name).value = value;
}

/** A view of an array in the kernel's memory. The next picture that is prepared overwrites it. */
export function kernelArray<View>(
  Type: new (memory: ArrayBuffer, start: number, length: number) => View,
  place: Address,
  length: number,
): View {
  return new Type(kernel().memory.buffer, kernel()[place].value, length);
}

export function writeFloats(place: Address, values: ArrayLike<number>): void {
  kernelArray(Float32Array, place, values.length).set(values);
}
