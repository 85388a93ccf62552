import { DISPLAYS, type DisplayName, painterFor, type Target } from '../../apple2/display/displays.js';
import type { Rgb } from '../../basics/picture.js';
import { LINEAR_OF_BYTE, LUMINANCE } from '../../basics/srgb.js';

/** The display that a search optimises for. It may be a weighted mean of several. */
export interface Aim extends Target {
  /** Weights that sum to 1. */
  readonly blend: Readonly<Partial<Record<DisplayName, number>>>;
}

/** A picture that was made for a composite monitor is as often seen in an emulator. The polish needs less of them. */
const BROAD_BLENDS = {
  search: { ntsc: 0.5, applewin: 0.3, mame: 0.2 },
  polish: { ntsc: 0.62, applewin: 0.22, mame: 0.16 },
};

export function isMonochrome({ display }: Target): boolean {
  return DISPLAYS[display].phosphor !== undefined;
}

/** Whatever the phosphor, a lit dot stands for the source's white. */
export function aimAt(target: Target, broadFor?: keyof typeof BROAD_BLENDS): Aim {
  const display = isMonochrome(target) ? 'mono' : target.display;
  return { ...target, display, blend: broadFor && display === 'ntsc' ? BROAD_BLENDS[broadFor] : { [display]: 1 } };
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
  LUMINANCE,
  [0.221277, -0.338977, 0.1177],
  [0.194877, 0.605742, -0.800619],
];

export function opponentOf(light: ArrayLike<number>, at = 0): Rgb {
  const channel = ([red, green, blue]: Rgb): number => red * light[at] + green * light[at + 1] + blue * light[at + 2];
  return [channel(OPPONENT[0]), channel(OPPONENT[1]), channel(OPPONENT[2])];
}

/** Keeps the cube root's slope finite at black. */
const FLARE = 0.0026;

/** Oklab on about CIELAB's scale, from the opponent channels. Unlike CIELAB, it does not take violet for a pure blue. */
export function labOf([luma, redGreen, yellowBlue]: Rgb): Rgb {
  const long = Math.cbrt(FLARE + luma + 0.7785 * redGreen + 0.1403 * yellowBlue);
  const medium = Math.cbrt(FLARE + luma + 0.0314 * redGreen - 0.0394 * yellowBlue);
  const short = Math.cbrt(FLARE + luma + 0.0458 * redGreen - 0.6903 * yellowBlue);
  return [
    116 * (0.2105 * long + 0.7936 * medium - 0.0041 * short) - 16,
    330 * (1.978 * long - 2.4286 * medium + 0.4506 * short),
    330 * (0.0259 * long + 0.7828 * medium - 0.8087 * short),
  ];
}
