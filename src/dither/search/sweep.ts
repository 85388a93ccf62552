// What the algorithms that decide one byte at a time share.

import type { Target } from '../../apple2/display/displays.js';
import { PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import type { Dithered, DitherTask } from '../algorithm.js';
import { aimAt, isMonochrome } from '../colours/aim.js';
import { kernel } from '../kernel/kernel.js';
import { KERNELS } from './diffusion-kernels.js';
import { beamFor, shapingFor } from './plan.js';
import { type Pass, search } from './search.js';
import { ALL, type Channels, crisp, NONE, type Shaping, scaled } from './shaping.js';

type RowChooser = NonNullable<Pass['chooseRow']>;

/** Sixteen states for each value of bit 7. */
export function pathsFor({ video }: Target): number {
  return video.hasDelay ? 32 : 16;
}

/** How far into the next byte a byte is judged: its last pixels take their colour partly from there. */
const LOOKAHEAD = { delayed: 3, plain: 4 };
/** Error fades as it travels, since the eye cannot set it against a correction far away. */
const RETAINED = 0.92;
/** How much of the error at one sample the eye still sees at the next, whatever the kernel. */
const BLUR: Channels = [0.6, 0.65, 0.7];
const LIMIT: Channels = [0.3, 0.4, 0.8];
/** Enough blur to judge a colour cycle as a whole, and too little to dither. */
const SHARP_EYE: Partial<Shaping> = { along: [0.3, 0.5, 0.5] };

/** Chooses each byte of row `y` from the left, or keeps `width` ways to end each. */
export function sweep(y: number, { video }: Target, width = 1, leavingCost = 0): void {
  kernel().sweepRow(y, width, video.hasDelay ? LOOKAHEAD.delayed : LOOKAHEAD.plain, false, leavingCost);
}

/** Chooses each byte of row `y` again, taking the byte after it to stay as it is. */
export function revise(y: number): void {
  kernel().sweepRow(y, 1, PIXELS_PER_BYTE, true, 0);
}

function plainShaping(target: Target, changes: Partial<Shaping>): Shaping {
  return {
    ...shapingFor(target, 'faithful'),
    lookahead: NONE,
    sharpening: NONE,
    lead: NONE,
    errorBoost: NONE,
    ...changes,
  };
}

/** For each row by itself, the bytes that look most like it. */
export function closestPass(target: Target, chooseRow: RowChooser = (y) => sweep(y, target), eye = SHARP_EYE): Pass {
  const shaping = plainShaping(target, { penalty: 0, ...eye });
  const beam = beamFor(target, 16, 2);
  return { beam, taps: [], shapings: { textured: shaping, smooth: shaping, edge: shaping }, chooseRow };
}

/** Passes each row's error on through the user's kernel. */
export function diffusingPass({ target, tuning }: DitherTask, chooseRow: RowChooser, paths = pathsFor(target)): Pass {
  const given = typeof tuning.kernel === 'string' ? KERNELS[tuning.kernel] : tuning.kernel;
  const total = given.reduce((sum, { weight }) => sum + weight, 0);
  const scale = (tuning.strength * RETAINED) / Math.max(1, total);
  const taps = given.map(({ dx, dy, weight }) => ({ dx, dy, share: scaled(ALL, weight * scale) }));
  // A path carries one error, so while it is being chosen, all the shares within its row go to its next sample.
  const within = taps.reduce((sum, { dy, share }) => (dy === 0 ? sum + share[0] : sum), 0);
  const blur = isMonochrome(target) ? [0.5, 0, 0] : BLUR;
  const along: Channels = [Math.max(within, blur[0]), Math.max(within, blur[1]), Math.max(within, blur[2])];
  const shaping = plainShaping(target, { along, limit: LIMIT });
  const shapings = { textured: shaping, smooth: shaping, edge: crisp(shaping, 0.7) };
  return { beam: beamFor(target, paths, 2), taps, shapings, chooseRow };
}

export function searchPlainly(task: DitherTask, ...passes: Pass[]): Dithered {
  return search(task, { aim: aimAt(task.target) }, passes);
}
