// The tuner works on a flat list of numbers. This says which field of a preset each one is, and how far it may go.
import type { Lift } from '../../src/dither/prepare/prepare.js';
import type { PolishPreset, Presets, SearchPreset } from '../../src/dither/search/preset.js';
import type { Channels } from '../../src/dither/search/shaping.js';
import type { Knob } from './descent.js';

export type Stage = keyof Presets;
type Preset = SearchPreset | PolishPreset;
/** Where tuning starts (for each channel, if the field has channels), the usual step, and the bounds. */
type Range = readonly [start: number | Channels, step: number, least: number, most: number];

const alike = (value: number): Channels => [value, value, value];

/** The bounds are for the eye: past them the figures still improve, but edges ring or tones shift. */
const lift: Record<keyof Lift, Range> = {
  fine: [0, 0.15, -1.5, 3],
  middle: [2.5, 0.15, 0, 6],
  coarse: [0.8, 0.12, 0, 3],
  softness: [1, 0.25, 0, 8],
  maxMove: [1.8, 0.1, 0.3, 2.7],
  darkBias: [0, 0.12, -1.5, 1.5],
  midtones: [0, 0.015, -0.2, 0.2],
  shadows: [0, 0.04, -0.4, 0.6],
  saturation: [1, 0.015, 0.9, 1.25],
};

const WEIGHING: Record<string, Range> = {
  weight: [[1, 1.8, 0.6], 0.05, 0.05, 4],
  flare: [alike(0.04), 0.005, 0.005, 0.3],
  coupling: [[0, 1, 1.2], 0.08, 0, 2.5],
};

/** The start is close to plain error diffusion. */
const RANGES: Record<Stage, Record<string, Record<string, Range>>> = {
  search: {
    lift,
    shaping: {
      penalty: [10, 2, 5, 80],
      ...WEIGHING,
      along: [alike(0.6), 0.015, 0.1, 0.9],
      limit: [[0.25, 0.4, 1], 0.02, 0.08, 3],
      lookahead: [alike(0), 0.025, -0.4, 0.4],
      sharpening: [alike(0), 0.1, -2, 2],
      lead: [alike(0.05), 0.03, -0.1, 0.35],
      errorBoost: [alike(0), 0.04, -0.4, 0.6],
    },
    diffusion: {
      passed: [alike(0.92), 0.008, 0, 0.98],
      near: [alike(0.25), 0.015, -0.2, 0.6],
      far: [alike(0.1), 0.008, -0.2, 0.3],
      twoBelow: [alike(-0.1), 0.015, -0.6, 0.3],
      twoNear: [alike(-0.08), 0.01, -0.3, 0.2],
      twoFar: [alike(-0.02), 0.006, -0.2, 0.2],
    },
  },
  polish: {
    lift,
    shaping: { penalty: [7, 0.6, 5, 20], ...WEIGHING },
    blur: {
      narrow: [[1.1, 0.7, 0.7], 0.06, 0, 3],
      medium: [[0.2, 0.6, 0.5], 0.08, 0, 4],
      wide: [[0.3, 0.5, 0.4], 0.08, 0.05, 4],
    },
  },
};

function fieldsOf(stage: Stage): { group: string; field: string; range: Range }[] {
  return Object.entries(RANGES[stage]).flatMap(([group, fields]) =>
    Object.entries(fields).map(([field, range]) => ({ group, field, range })),
  );
}

export function startOf(stage: Stage): number[] {
  return fieldsOf(stage).flatMap(({ range: [start] }) => start);
}

export function numbersOf(preset: Preset, stage: Stage): number[] {
  const groups = preset as unknown as Record<string, Record<string, number | Channels>>;
  return fieldsOf(stage).flatMap(({ group, field }) => groups[group][field]);
}

export function presetOf(numbers: readonly number[], stage: Stage): Preset {
  const rest = [...numbers];
  const groups: Record<string, object> = {};
  for (const { group, field, range } of fieldsOf(stage))
    groups[group] = { ...groups[group], [field]: typeof range[0] === 'number' ? rest.shift() : rest.splice(0, 3) };
  return groups as unknown as Preset;
}

/** Luma's weight sets the scale of the rest, and it has no coupling to itself. */
export function knobsFor(stage: Stage, { hasLift, isMonochrome }: { hasLift: boolean; isMonochrome: boolean }): Knob[] {
  return fieldsOf(stage).flatMap(({ field, range: [start, step, least, most] }) => {
    if (typeof start === 'number') return { step: hasLift ? step : 0, least, most };
    return start.map((_, channel) => {
      const isFixed = channel === 0 && (field === 'weight' || field === 'coupling');
      // A monochrome sample has no hue, and what its two dots get wrong between them is not worth passing on.
      const isUnused =
        isMonochrome && channel > 0 && field !== 'flare' && !(channel === 1 && /weight|narrow/.test(field));
      return isUnused ? { step: 0, least: 0, most: 0 } : { step: isFixed ? 0 : step, least, most };
    });
  });
}
