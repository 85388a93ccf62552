import { DISPLAYS, type DisplayName, painterFor, type Target } from '../display/displays.js';
import type { Rgb } from '../picture.js';
import { LINEAR_OF_BYTE } from '../srgb.js';

/** What a search takes the screen to show: the mean light of one or more displays. */
export interface Aim extends Target {
  /** Weights that sum to 1. */
  readonly blend: Readonly<Partial<Record<DisplayName, number>>>;
}

/** A picture that was made for a composite monitor is as often seen in an emulator. */
const BROAD_BLENDS: Partial<Record<DisplayName, Aim['blend']>> = { ntsc: { ntsc: 0.55, applewin: 0.25, mame: 0.2 } };

export function isMonochrome({ display }: Target): boolean {
  return DISPLAYS[display].phosphor !== undefined;
}

/** Whatever the phosphor, a lit dot stands for the source's white. */
export function aimAt(target: Target, isBroad = false): Aim {
  const display = isMonochrome(target) ? 'mono' : target.display;
  return { ...target, display, blend: (isBroad && BROAD_BLENDS[display]) || { [display]: 1 } };
}

export function keyOfAim({ video, palette, blend }: Aim): string {
  return `${video.name} ${palette} ${Object.entries(blend)}`;
}

/** Linear red, green and blue for each dot of a scan line, with each display's lag taken out. */
export function paintLight(line: Uint8Array, aim: Aim): Float32Array {
  const light = new Float32Array(line.length * aim.video.dotsPerByte * 3);
  for (const [display, weight] of Object.entries(aim.blend) as [DisplayName, number][]) {
    const rgb = painterFor({ ...aim, display })(line).subarray(3 * (DISPLAYS[display].lag ?? 0));
    for (let at = 0; at < rgb.length; at++) light[at] += weight * LINEAR_OF_BYTE[rgb[at]];
  }
  return light;
}

/** Y, X − Y and Y − Z, relative to white, from linear red, green and blue. The kernel's colours are in these channels. */
export const OPPONENT: readonly [Rgb, Rgb, Rgb] = [
  [0.2126, 0.7152, 0.0722],
  [0.221277, -0.338977, 0.1177],
  [0.194877, 0.605742, -0.800619],
];

export function opponentOf(light: ArrayLike<number>, at = 0): Rgb {
  const channel = ([red, green, blue]: Rgb): number => red * light[at] + green * light[at + 1] + blue * light[at + 2];
  return [channel(OPPONENT[0]), channel(OPPONENT[1]), channel(OPPONENT[2])];
}

function labCurve(share: number): number {
  return share > 0.008856 ? Math.cbrt(share) : 7.787 * share + 16 / 116;
}

/** CIELAB, from the opponent channels. */
export function labOf([luma, redGreen, yellowBlue]: Rgb): Rgb {
  const level = labCurve(luma);
  return [116 * level - 16, 500 * (labCurve(luma + redGreen) - level), 200 * (level - labCurve(luma - yellowBlue))];
}
