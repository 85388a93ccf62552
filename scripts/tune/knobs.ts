import { LIFT_FIELDS } from '../../src/core/prepare/prepare.js';
import { CHANNEL_FIELDS, type Stage } from '../../src/core/search/look.js';
import type { Knob } from './descent.js';

/** Where tuning starts (for each channel, if they differ), the usual step, and the bounds. */
type Range = readonly [start: number | readonly number[], step: number, least: number, most: number];

/** The bounds are for the eye: past them the figures still improve, but edges ring or tones shift. */
const LIFT: Record<(typeof LIFT_FIELDS)[number], Range> = {
  fine: [0, 0.15, -1.5, 3],
  middle: [2.5, 0.15, 0, 6],
  coarse: [0.8, 0.12, 0, 3],
  softness: [1, 0.25, 0, 8],
  reach: [1.8, 0.1, 0.3, 2.7],
  darkBias: [0, 0.12, -1.5, 1.5],
  midtones: [0, 0.015, -0.2, 0.2],
  shadows: [0, 0.04, -0.4, 0.6],
  saturation: [1, 0.015, 0.9, 1.25],
};

const DISCORD: Record<Stage, Range> = { search: [10, 2, 5, 80], polish: [7, 0.6, 5, 20] };

/** The start is close to plain error diffusion. */
const CHANNELS: Record<string, Range> = {
  weight: [[1, 1.8, 0.6], 0.05, 0.05, 4],
  darkness: [0.04, 0.005, 0.005, 0.3],
  coupling: [[0, 1, 1.2], 0.08, 0, 2.5],
  along: [0.6, 0.015, 0.1, 0.9],
  limit: [[0.25, 0.4, 1], 0.02, 0.08, 3],
  foresight: [0, 0.025, -0.4, 0.4],
  sharpening: [0, 0.1, -2, 2],
  lead: [0.05, 0.03, -0.1, 0.35],
  zeal: [0, 0.04, -0.4, 0.6],
  passed: [0.92, 0.008, 0, 0.98],
  near: [0.25, 0.015, -0.2, 0.6],
  far: [0.1, 0.008, -0.2, 0.3],
  twoBelow: [-0.1, 0.015, -0.6, 0.3],
  twoNear: [-0.08, 0.01, -0.3, 0.2],
  twoFar: [-0.02, 0.006, -0.2, 0.2],
  closeView: [[1.1, 0.7, 0.7], 0.06, 0, 3],
  middleView: [[0.2, 0.6, 0.5], 0.08, 0, 4],
  farView: [[0.3, 0.5, 0.4], 0.08, 0.05, 4],
};

function rangesOf(stage: Stage): { field: string; channel: number; range: Range }[] {
  return [
    ...LIFT_FIELDS.map((field) => ({ field, channel: -1, range: LIFT[field] })),
    { field: 'discord', channel: -1, range: DISCORD[stage] },
    ...CHANNEL_FIELDS[stage].flatMap((field) =>
      [0, 1, 2].map((channel) => ({ field, channel, range: CHANNELS[field] })),
    ),
  ];
}

export function startOf(stage: Stage): number[] {
  return rangesOf(stage).map(({ channel, range: [start] }) => (typeof start === 'number' ? start : start[channel]));
}

/** Luma's weight sets the scale of the rest, and it has no coupling to itself. */
export function knobsFor(stage: Stage, { hasLift, isMonochrome }: { hasLift: boolean; isMonochrome: boolean }): Knob[] {
  return rangesOf(stage).map(({ field, channel, range: [, step, least, most] }) => {
    const isFixed = channel < 0 ? !hasLift : channel === 0 && (field === 'weight' || field === 'coupling');
    // A monochrome sample has no hue, and what its two dots get wrong between them is not worth passing on.
    const isUnused =
      isMonochrome && channel > 0 && field !== 'darkness' && !(channel === 1 && /weight|close/.test(field));
    return isUnused ? { step: 0, least: 0, most: 0 } : { step: isFixed ? 0 : step, least, most };
  });
}
