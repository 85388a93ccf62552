// Three figures for how a screen looks beside its source. docs/benchmarks.md says what each sees, and what fools it.
import type { Picture, Raster } from '../../src/basics/picture.js';
import { LINEAR_OF_BYTE } from '../../src/basics/srgb.js';
import { KERNEL_WASM } from '../kernel/wasm.generated.js';

export interface Figures {
  /** The mean CIELAB distance after the eye's blur. Lower is better. */
  readonly colour: number;
  /** The correlation of fine lightness with the source's. Higher is better. */
  readonly detail: number;
  /** The RMS of fine colour that the source does not have. Lower is better. */
  readonly speckle: number;
}

interface Kernel extends Record<'input' | 'linearOfByte' | 'wanted' | 'shown' | keyof Figures, { value: number }> {
  readonly memory: WebAssembly.Memory;
  setSize(width: number, height: number, step: number): void;
  perceive(to: number, isBytes: boolean, offset: number): void;
  compare(shift: number, margin: number): void;
}

/** No viewer minds a picture that sits a few dots to one side, so the best alignment counts. */
const SHIFTS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
const IGNORED_BORDER = 8;
/** Shares no factor with the colour carrier or the bytes. */
const GLANCE_STEP = 3;

const kernel = new WebAssembly.Instance(new WebAssembly.Module(KERNEL_WASM)).exports as unknown as Kernel;
const floats = (address: number, length: number): Float32Array =>
  new Float32Array(kernel.memory.buffer, address, length);
floats(kernel.linearOfByte.value, 256).set(LINEAR_OF_BYTE);

function judgeBy(step: number, shifts: readonly number[], source: Picture): (screen: Raster, lag?: number) => Figures {
  const { width, height, rgba } = source;
  const length = 12 * Math.ceil(width / step) * height;
  kernel.setSize(width, height, step);
  floats(kernel.input.value, rgba.length).set(rgba);
  kernel.perceive(kernel.wanted.value, false, 0);
  const wanted = floats(kernel.wanted.value, length).slice();
  return ({ rgb }, lag = 0) => {
    kernel.setSize(width, height, step);
    floats(kernel.wanted.value, length).set(wanted);
    new Uint8Array(kernel.memory.buffer, kernel.input.value, rgb.length).set(rgb);
    kernel.perceive(kernel.shown.value, true, lag);
    const aligned = shifts.map((shift) => {
      kernel.compare(shift, Math.ceil(IGNORED_BORDER / step));
      return { colour: kernel.colour.value, detail: kernel.detail.value, speckle: kernel.speckle.value };
    });
    const sharpest = aligned.reduce((best, other) => (other.detail > best.detail ? other : best));
    return { ...sharpest, colour: Math.min(...aligned.map(({ colour }) => colour)) };
  };
}

export function judgeFor(source: Picture): (screen: Raster) => Figures {
  const judge = judgeBy(1, SHIFTS, source);
  return (screen) => judge(screen);
}

/** Nearly the same figures several times sooner, for tuning. It must be told how many dots the display lags. */
export function quickJudgeFor(source: Picture): (screen: Raster, lag?: number) => Figures {
  return judgeBy(GLANCE_STEP, [0], source);
}
