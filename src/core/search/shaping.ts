/** Luma, red–green and yellow–blue. On a monochrome monitor, the second is a sample's left dot against its right. */
export type Channels = readonly [number, number, number];

/** How the search weighs the error of a sample, and takes in that of others. */
export interface Shaping {
  /** An error counts as `weight / √(light + darkness)` times itself, squared. */
  readonly weight: Channels;
  readonly darkness: Channels;
  /** How much an error of luma also counts as one of hue, as it does in strong colours. */
  readonly coupling: Channels;
  /** The share of a path's error that goes to its next sample. */
  readonly along: Channels;
  /** The share that a sample takes of the error from other rows, once that is cut to `limit`. */
  readonly intake: Channels;
  readonly limit: Channels;
  /** How far a sample leans towards the colour below it. */
  readonly foresight: Channels;
  /** How far it leans away from its four neighbours. */
  readonly sharpening: Channels;
  /** Noise that keeps sparse dots from lining up. */
  readonly jitter: Channels;
  /** How far it leans from its left neighbour towards its right one, since passing error along makes a picture lag. */
  readonly lead: Channels;
  /** How much more than its intake of error sways its choice. */
  readonly zeal: Channels;
  /** The charge for a pattern whose hue the displays of an aim disagree about, or which makes stripes. */
  readonly discord: number;
}

/** The shares of a sample's error that go `dx` samples to the right and `dy` rows on. */
export interface Tap {
  readonly dx: number;
  readonly dy: number;
  readonly share: Channels;
}

export const NONE: Channels = [0, 0, 0];
export const ALL: Channels = [1, 1, 1];
/** In the order of kernel/assembly/shaping.ts. */
const FIELDS = [
  'weight',
  'darkness',
  'coupling',
  'along',
  'intake',
  'limit',
  'foresight',
  'sharpening',
  'jitter',
  'lead',
  'zeal',
] as const;

export function scaled([luma, red, blue]: Channels, factor: number, chromaFactor = factor): Channels {
  return [luma * factor, red * chromaFactor, blue * chromaFactor];
}

/** Takes in only `strength` (0–1) of the error. */
export function calmed(shaping: Shaping, strength: number): Shaping {
  const fields = ['intake', 'along', 'foresight', 'jitter', 'lead'] as const;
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
    darkness: [0.4, 0.4, 0.4],
    coupling: NONE,
    sharpening: [0.4 + 0.5 * crispness, 0, 0],
  };
}

/** For letters and outlines: by brightness first, with light and dark alike, and no error from other rows to fray them. */
export const INK: Shaping = {
  weight: [2.8, 1.3, 0.5],
  darkness: ALL,
  coupling: NONE,
  along: [0.25, 0.4, 0.4],
  intake: NONE,
  limit: NONE,
  foresight: NONE,
  sharpening: NONE,
  jitter: NONE,
  lead: NONE,
  zeal: NONE,
  discord: 0,
};

export function shapingFloats(shaping: Shaping): number[] {
  // The kernel divides by the darkness, also in the unused lane.
  const lastLanes: Record<string, number> = { weight: shaping.discord, darkness: 1 };
  return FIELDS.flatMap((field) => [...shaping[field], lastLanes[field] ?? 0]);
}
