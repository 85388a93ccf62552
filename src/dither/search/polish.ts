import { kernel, writeFloats } from '../kernel/kernel.js';
import { type Channels, loadShapings, type Shaping } from './shaping.js';

/** How a finished screen is judged while kernel/assembly/polish.ts improves it. */
export interface Polish {
  readonly sweeps: number;
  /** Only its weights, flare, coupling and penalty count. */
  readonly shaping: Shaping;
  /** The eye's blur, as a sum of Gaussians: how wide each is in pixels, and how much it counts. */
  readonly views: readonly { readonly width: number; readonly weight: Channels }[];
}

const RADIUS = 8;

export function loadPolish({ shaping, views }: Polish): void {
  const side = 2 * RADIUS + 1;
  const overlaps = new Float32Array(4 * side * side);
  for (const { width, weight } of views) {
    for (let at = 0; at < side * side; at++) {
      const [dx, dy] = [(at % side) - RADIUS, Math.floor(at / side) - RADIUS];
      const bell = Math.exp(-(dx ** 2 + dy ** 2) / (2 * width ** 2)) / width ** 2;
      for (let channel = 0; channel < 3; channel++) overlaps[4 * at + channel] += weight[channel] * bell;
    }
  }
  writeFloats('overlaps', overlaps);
  loadShapings([shaping]);
  kernel().startPolish();
}
