import { kernelArray, kernelGlobal } from '../kernel/kernel.js';

/** Luma, red–green and yellow–blue. On a monochrome monitor, the second is a sample's left dot against its right. */
export type Channels = readonly [number, number, number];

/** Noise shaping: how the search weighs a sample's error, and how much of its neighbours' error a sample receives. */
export interface Shaping {
  /** An error counts as `weight / √(light + flare)` times itself, squared. */
  readonly weight: Channels;
  readonly flare: Channels;
  /** How much an error of luma also counts as one of hue, as it does in strong colours. */
  readonly coupling: Channels;
  /** The share of a path's error that goes to its next sample. */
  readonly along: Channels;
  /** The gain on the error that a sample receives from the rows above, after that is clipped to `limit`. */
  readonly errorGain: Channels;
  readonly limit: Channels;
  /** How far a sample's target moves towards the colour below it. */
  readonly lookahead: Channels;
  /** How far it moves away from the mean of its four neighbours. */
  readonly sharpening: Channels;
  /** Noise that keeps sparse dots from lining up. */
  readonly jitter: Channels;
  /** A phase lead along the row. Diffusing error to the right shifts the picture to the right, and this undoes that. */
  readonly lead: Channels;
  /** Extra gain on the received error while the bits are chosen. The extra is not passed on. */
  readonly errorBoost: Channels;
  /** The weight of the tables' penalty on patterns whose hue differs from display to display, or which make stripes. */
  readonly penalty: number;
}

/** The shares of a sample's error that go `dx` samples to the right and `dy` rows on. */
export interface Tap {
  readonly dx: number;
  readonly dy: number;
  readonly share: Channels;
}

export const NONE: Channels = [0, 0, 0];
export const ALL: Channels = [1, 1, 1];

export function scaled([luma, red, blue]: Channels, factor: number, chromaFactor = factor): Channels {
  return [luma * factor, red * chromaFactor, blue * chromaFactor];
}

/** Diffuses only `strength` (0–1) of the error. */
export function calmed(shaping: Shaping, strength: number): Shaping {
  const fields = ['errorGain', 'along', 'lookahead', 'jitter', 'lead'] as const;
  return { ...shaping, ...Object.fromEntries(fields.map((field) => [field, scaled(shaping[field], strength)])) };
}

/**
 * For outlines and letters. As `crispness` goes from 0 to 1 they are drawn more by brightness than by colour, much as a
 * threshold would, and more alike from row to row. Light and dark weigh nearly the same, so that neither ink thins.
 */
export function crisp(shaping: Shaping, crispness: number): Shaping {
  return {
    ...calmed(shaping, 1 - 0.85 * crispness),
    along: scaled(shaping.along, 1 - 0.5 * crispness, 1),
    weight: [1.5 + 1.3 * crispness, 2.4 - crispness, 1 - 0.4 * crispness],
    flare: [0.4, 0.4, 0.4],
    coupling: NONE,
    sharpening: [0.4 + 0.5 * crispness, 0, 0],
  };
}

/** For letters and outlines: by brightness first, with light and dark alike, and no error from other rows to fray them. */
export const INK: Shaping = {
  weight: [2.8, 1.3, 0.5],
  flare: ALL,
  coupling: NONE,
  along: [0.25, 0.4, 0.4],
  errorGain: NONE,
  limit: NONE,
  lookahead: NONE,
  sharpening: NONE,
  jitter: NONE,
  lead: NONE,
  errorBoost: NONE,
  penalty: 0,
};

/** Gives the kernel a shaping for each region, by the regions' numbers. */
export function loadShapings(shapings: readonly Shaping[]): void {
  const stride = kernelGlobal('SHAPING_BYTES').value / 4;
  const floats = kernelArray(Float32Array, 'shapings', stride * shapings.length);
  for (const [region, { penalty, ...fields }] of shapings.entries()) {
    // The spare lane of `weight` carries the penalty. That of `flare` is 1, because the kernel divides by it.
    const spareLanes: Record<string, number> = { weight: penalty, flare: 1 };
    for (const [name, channels] of Object.entries<Channels>(fields))
      floats.set([...channels, spareLanes[name] ?? 0], region * stride + kernelGlobal(`${name}At`).value / 4);
  }
}
