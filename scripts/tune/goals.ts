// What each preset is tuned for. The tuner works on whichever figure is furthest from its goal.
import type { Figures } from '../../bench/quality/judge.js';
import type { DisplayName } from '../../src/apple2/display/displays.js';

/** Each is better when smaller. */
export function costsOf({
  colour,
  detail,
  speckle,
}: Figures): Record<'colour' | 'blur' | 'speckle' | 'mostlyColour', number> {
  const blur = 1 - detail;
  return { colour, blur, speckle, mostlyColour: colour * (blur * (1 + speckle)) ** 0.15 };
}

/** Goals as multiples of another preset's costs, on one display. */
export type Goal = Partial<ReturnType<typeof costsOf>>;
type Goals = Partial<Record<DisplayName, Goal>>;

/** A display of each kind, and the one whose tuned preset its own starts from. */
export const MONITORS: readonly { display: DisplayName; parent?: DisplayName }[] = [
  { display: 'ntsc' },
  { display: 'applewin', parent: 'ntsc' },
  { display: 'mame', parent: 'ntsc' },
  { display: 'mono', parent: 'ntsc' },
];

export function faithfulGoals(display: DisplayName): Goals {
  return { [display]: { mostlyColour: 1 } };
}

/** `photo`, against `faithful`: it gives up some colour on its own display for detail, calm and the other monitors. */
export function photoGoals(display: DisplayName, hasDelay: boolean): Goals {
  if (display === 'mono') return { mono: { colour: 1.35, blur: 0.6 } };
  if (display === 'ntsc') {
    return hasDelay
      ? { ntsc: { colour: 1.675, blur: 0.639, speckle: 0.802 }, applewin: { colour: 0.882 }, mame: { colour: 0.947 } }
      : { ntsc: { colour: 2.14, blur: 0.81, speckle: 1.045 }, applewin: { colour: 0.797 }, mame: { colour: 0.88 } };
  }
  if (!hasDelay) return { [display]: { colour: 1.3, blur: 0.7, speckle: 0.95 } };
  return {
    [display]:
      display === 'mame' ? { colour: 1.45, blur: 0.59, speckle: 0.85 } : { colour: 1.3, blur: 0.61, speckle: 0.92 },
  };
}

/** The polish, against the search alone: less colour error on its own display, and next to nothing lost. */
export function polishGoals(searchGoals: Goals): Goals {
  const [own, ...others] = Object.keys(searchGoals);
  const goal = { colour: 0.92, blur: 0.99, speckle: 0.995 };
  return { [own]: goal, ...Object.fromEntries(others.map((display) => [display, { colour: 1.01 }])) };
}

/** The three figures hardly mind crushed shadows or a band in a gradient, so `photo` also keeps a grey ramp this close. */
export const TONE_GOAL = 6.5;
