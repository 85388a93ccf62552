import type { Video } from '../screen/memory.js';

/** Luma, red–green and yellow–blue. */
type Channels = [number, number, number];

export type Shaping = Record<(typeof FIELDS)[number], Channels>;
const FIELDS = [
  'weight',
  'darkness',
  'coupling',
  'along1',
  'along2',
  'below',
  'belowSide',
  'belowFar',
  'twoBelow',
  'twoBelowSide',
  'limit',
  'extra',
] as const;

export const SHAPINGS: Record<Video, Shaping> = {
  hgr: {
    weight: [1, 1.4, 0.7],
    darkness: [0.05, 0.05, 0.05],
    coupling: [0, 0.5, 0.5],
    along1: [0.75, 0.9, 0.9],
    along2: [-0.1, -0.1, -0.1],
    below: [0.6, 0.6, 0.6],
    belowSide: [0.08, 0.12, 0.12],
    belowFar: [0, 0, 0],
    twoBelow: [0, 0, 0],
    twoBelowSide: [0, 0, 0],
    limit: [0.5, 0.4, 0.8],
    extra: [0.5, 0, 0],
  },
  dhgr: {
    weight: [1, 1.4, 0.7],
    darkness: [0.05, 0.05, 0.05],
    coupling: [0, 0.5, 0.5],
    along1: [0.99, 1, 1],
    along2: [-0.15, -0.1, -0.1],
    below: [0.6, 0.6, 0.6],
    belowSide: [0.08, 0.12, 0.12],
    belowFar: [0, 0, 0],
    twoBelow: [0, 0, 0],
    twoBelowSide: [0, 0, 0],
    limit: [0.5, 0.4, 0.8],
    extra: [0.5, 0, 0],
  },
};

export function shapingFloats(shaping: Shaping, strength: number): number[] {
  return FIELDS.flatMap((field) => [
    ...shaping[field].map((value) => (/along|elow/.test(field) ? value * strength : value)),
    field === 'darkness' ? 1 : 0,
  ]);
}
