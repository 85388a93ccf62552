import type { Target } from '../apple2/display/displays.js';
import type { Video } from '../apple2/modes/mode.js';
import type { Picture } from '../basics/picture.js';
import type { Warning } from '../basics/warning.js';
import type { FrameHistory } from './prepare/steady.js';
import type { Style } from './prepare/style.js';
import type { KernelName, KernelTap } from './search/diffusion-kernels.js';

export const QUALITIES = ['fast', 'balanced', 'best'] as const;
export type Quality = (typeof QUALITIES)[number];

/** Every setting that some algorithm reads. */
export interface Tuning {
  readonly style: Style;
  readonly tone: 'auto' | 'none';
  readonly detail: number;
  readonly quality: Quality;
  readonly beamWidth: number;
  readonly kernel: KernelName | readonly KernelTap[];
  readonly strength: number;
  readonly matrixSize: number;
  readonly threshold: number;
}

export interface DitherTask {
  /** 560 dots wide, or a sprite's fewer whole bytes, and 1–192 rows tall. */
  readonly picture: Picture;
  readonly target: Target;
  readonly tuning: Tuning;
  /** A sprite is drawn as its artist left it: nothing may be widened past its mask. */
  readonly isSprite?: boolean;
  /** What the frame before left, under the same target and tuning. Where the scene is still, its bytes are kept. */
  readonly previous?: FrameHistory;
  /** Called with 0–1 as the work goes on. Throwing from it aborts the work. */
  readonly onProgress: (fraction: number) => void;
}

export interface Dithered {
  /** The screen bytes of each of the picture's rows, top to bottom. */
  readonly rows: Uint8Array;
  readonly warnings?: readonly Warning[];
  readonly history?: FrameHistory;
}

export interface Algorithm {
  /** One sentence for the manual, the command line and the web page. */
  readonly summary: string;
  /** The settings that change its result. Any other is refused. */
  readonly reads: readonly (keyof Tuning)[];
  suits(video: Video): boolean;
  /** Whether it copies pixels rather than dithering, so that each shift of a sprite can be made from the source. */
  readonly isExact?: boolean;
  /** Its own defaults and roundings, which win over what was given. Resolving twice changes nothing more. */
  resolve?(given: Partial<Tuning>, target: Target): Partial<Tuning>;
  dither(task: DitherTask): Dithered;
}
