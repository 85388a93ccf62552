// A look is the tuned numbers for one kind of display, video and style. `npm run tune` finds them.
import { DISPLAYS, type Target } from '../display/displays.js';
import { LIFT_FIELDS, type Lift } from '../prepare/prepare.js';
import type { Polish } from './polish.js';
import { ALL, type Channels, INK, NONE, type Shaping, type Tap } from './shaping.js';

/** A look starts with the lift's fields and the discord. Then it has three numbers for each of these. */
export const CHANNEL_FIELDS = {
  search: [
    ...['weight', 'darkness', 'coupling', 'along', 'limit', 'foresight', 'sharpening', 'lead', 'zeal'],
    // All that goes to later rows. What the other five leave of it goes straight down.
    'passed',
    // One and two places to each side in the next row; then straight down, and the same, in the row after.
    ...['near', 'far', 'twoBelow', 'twoNear', 'twoFar'],
  ],
  polish: ['weight', 'darkness', 'coupling', 'closeView', 'middleView', 'farView'],
} as const;

export type Stage = keyof typeof CHANNEL_FIELDS;
export type Looks = Readonly<Record<string, readonly number[]>>;

/** The widths of the polish's bells, in pixels. */
const VIEWS = [1.06, 2, 3.2];

export function lookName({ display, video }: Target, style: 'faithful' | 'photo', stage: Stage): string {
  return `${DISPLAYS[display].kind} ${video.name} ${style} ${stage}`;
}

function readFields(numbers: readonly number[]): { lift: Lift; discord: number; channels: Channels[] } {
  const lift = Object.fromEntries(LIFT_FIELDS.map((field, at) => [field, numbers[at]])) as unknown as Lift;
  const [discord, ...rest] = numbers.slice(LIFT_FIELDS.length);
  const channels = Array.from(
    { length: rest.length / 3 },
    (_, at): Channels => [rest[3 * at], rest[3 * at + 1], rest[3 * at + 2]],
  );
  return { lift, discord, channels };
}

/** `spacing` is the samples in one place. */
export function readSearch(numbers: readonly number[], spacing: number): { lift: Lift; shaping: Shaping; taps: Tap[] } {
  const { lift, discord, channels } = readFields(numbers);
  const [weight, darkness, coupling, along, limit, foresight, sharpening, lead, zeal, ...spread] = channels;
  const [passed, near, far, twoBelow, twoNear, twoFar] = spread;
  const rest = (at: number): number => passed[at] - twoBelow[at] - 2 * (near[at] + far[at] + twoNear[at] + twoFar[at]);
  const below: Channels = [rest(0), rest(1), rest(2)];
  const taps = [
    [far, near, below, near, far],
    [twoFar, twoNear, twoBelow, twoNear, twoFar],
  ].flatMap((shares, row) => shares.map((share, place) => ({ dx: (place - 2) * spacing, dy: row + 1, share })));
  const shaping = { weight, darkness, coupling, along, limit, foresight, sharpening, lead, zeal, discord };
  return { lift, taps, shaping: { ...shaping, intake: ALL, jitter: NONE } };
}

/** `strength` narrows the eye's blur, so that less is gained by dithering. */
export function readPolish(numbers: readonly number[], strength: number): { lift: Lift } & Omit<Polish, 'sweeps'> {
  const { lift, discord, channels } = readFields(numbers);
  const [weight, darkness, coupling, ...weights] = channels;
  const views = VIEWS.map((width, at) => ({ width: width * (0.2 + 0.8 * strength), weight: weights[at] }));
  return { lift, views, shaping: { ...INK, weight, darkness, coupling, discord } };
}
