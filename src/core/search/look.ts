// A look is the tuned numbers for one kind of display, video, style and pass. `npm run tune` finds them.
import { DISPLAYS, type Target } from '../display/displays.js';
import { LIFT_FIELDS, type Lift } from '../prepare/prepare.js';
import { ALL, type Channels, NONE, type Shaping, type Tap } from './shaping.js';

/** After the lift's fields and the discord, a look has three numbers for each of these. */
export const CHANNEL_FIELDS = [
  ...(['weight', 'darkness', 'coupling', 'along', 'limit', 'foresight', 'sharpening'] as const),
  // All that goes to later rows. What the other five leave of it goes straight down.
  'passed',
  // One and two places to each side in the next row; then straight down, and the same, in the row after.
  ...(['near', 'far', 'twoBelow', 'twoNear', 'twoFar'] as const),
] as const;

export type Looks = Readonly<Record<string, readonly number[]>>;

export interface Look {
  readonly lift: Lift;
  readonly shaping: Shaping;
  readonly taps: readonly Tap[];
}

export function lookName({ display, video }: Target, style: 'faithful' | 'photo', refines: boolean): string {
  return `${DISPLAYS[display].kind} ${video.name} ${style}${refines ? ' refining' : ''}`;
}

/** `spacing` is the samples in one place. */
export function readLook(numbers: readonly number[], spacing: number): Look {
  const lift = Object.fromEntries(LIFT_FIELDS.map((field, at) => [field, numbers[at]])) as unknown as Lift;
  const [
    weight,
    darkness,
    coupling,
    along,
    limit,
    foresight,
    sharpening,
    passed,
    near,
    far,
    twoBelow,
    twoNear,
    twoFar,
  ] = CHANNEL_FIELDS.map((_, field): Channels => {
    const at = LIFT_FIELDS.length + 1 + 3 * field;
    return [numbers[at], numbers[at + 1], numbers[at + 2]];
  });
  const rest = (at: number): number => passed[at] - twoBelow[at] - 2 * (near[at] + far[at] + twoNear[at] + twoFar[at]);
  const below: Channels = [rest(0), rest(1), rest(2)];
  const taps = [
    [far, near, below, near, far],
    [twoFar, twoNear, twoBelow, twoNear, twoFar],
  ].flatMap((shares, row) => shares.map((share, place) => ({ dx: (place - 2) * spacing, dy: row + 1, share })));
  return {
    lift,
    taps,
    shaping: { weight, darkness, coupling, along, limit, foresight, sharpening, intake: ALL, jitter: NONE, discord: numbers[LIFT_FIELDS.length] },
  };
}
