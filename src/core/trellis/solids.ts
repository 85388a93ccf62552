import { DISPLAYS, type Target } from '../display/displays.js';
import { PALETTES, type Palette } from '../display/palettes.js';
import type { Rgb } from '../picture.js';
import { LINEAR_OF_BYTE } from '../srgb.js';
import { BLACK, type Fill, meanOfFill, patternedFills, WHITE } from './fills.js';

const HGR_HUES: Record<keyof Palette, Fill> = {
  violet: { pattern: 0b0101, delay: 0 },
  green: { pattern: 0b1010, delay: 0 },
  blue: { pattern: 0b0101, delay: 1 },
  orange: { pattern: 0b1010, delay: 1 },
};
/** Pure colours that HGR cannot reach, and whose nearest mixture is a solid hue with a few specks in it. */
const PURE_HUES: Partial<Palette> = { violet: [255, 0, 255], green: [0, 255, 0], orange: [255, 0, 0] };

/** How far, in sRGB steps, a colour may be from a fill's and still be taken for it. */
const TOLERANCE = 3;
/** Tighter, because a stand-in changes colour when it is taken for a fill. */
const STAND_IN_TOLERANCE = 1;
/** The floats of one `Solid` in kernel/assembly/solids.ts. */
export const SOLID_FLOATS = 16;

function light(colour: Rgb, offset: number): number[] {
  return colour.map((value) => LINEAR_OF_BYTE[Math.round(value) + offset] ?? offset * Number.POSITIVE_INFINITY);
}

function solid(fill: Fill, target: Target, standIn?: Rgb): number[] {
  const shown = meanOfFill(fill, target, (byte) => byte);
  const [drawn, tolerance] = standIn ? [standIn, STAND_IN_TOLERANCE] : [shown, TOLERANCE];
  const range = [...light(drawn, -tolerance), 0, ...light(drawn, tolerance), Number.POSITIVE_INFINITY];
  return [...range, ...light(shown, 0), 1, fill.pattern, fill.delay, 0, 0];
}

/** An artist who fills an area with a palette's green means solid green, whatever shade a composite monitor gives it. */
function hgrSolids(target: Target): number[] {
  const standIns = [PURE_HUES, ...(target.display === 'ntsc' ? Object.values(PALETTES) : [])];
  return (Object.keys(HGR_HUES) as (keyof Palette)[]).flatMap((hue) => [
    ...solid(HGR_HUES[hue], target),
    ...standIns.flatMap((palette) => (palette[hue] ? solid(HGR_HUES[hue], target, palette[hue]) : [])),
  ]);
}

/** DHGR's greys are left out: a fill would stand as a band in every gradient from black to white. */
function hasHue({ pattern }: Fill): boolean {
  return pattern !== 0b0101 && pattern !== 0b1010;
}

/** The colours whose flat areas are filled instead of dithered, as the kernel reads them. */
export function solidsOf(target: Target): number[] {
  const neutrals = [BLACK, WHITE].flatMap((fill) => solid(fill, { ...target, display: 'mono' }));
  if (DISPLAYS[target.display].phosphor) return neutrals;
  if (target.video.hasDelay) return [...neutrals, ...hgrSolids(target)];
  return [
    ...neutrals,
    ...patternedFills(0)
      .filter(hasHue)
      .flatMap((fill) => solid(fill, target)),
  ];
}
