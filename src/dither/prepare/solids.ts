// The colours whose runs are pinned to a pattern instead of dithered, as kernel/assembly/solids.ts reads them.

import { PALETTES, type Palette } from '../../apple2/display/palettes.js';
import { memoizeTable } from '../../basics/memoize.js';
import type { Rgb } from '../../basics/picture.js';
import { LINEAR_OF_BYTE, linearToSrgb, srgbToLinear } from '../../basics/srgb.js';
import { type Aim, aimAt, isMonochrome, keyOfAim } from '../colours/aim.js';
import { BLACK, type Fill, GREYS, HGR_HUES, meanOfFill, PATTERNS, WHITE } from '../colours/fills.js';
import type { Flat } from './flats.js';
import { TILE_ROWS, tileFor } from './tiles.js';

/** Pure colours that HGR cannot reach, and whose nearest mixture is a solid hue with a few specks in it. */
const PURE_HUES: Partial<Palette> = { violet: [255, 0, 255], green: [0, 255, 0], orange: [255, 0, 0] };
/** How far, in sRGB steps, a colour may be from a fill's and still be taken for it. */
const TOLERANCE = 3.5;
/** Tighter, because a stand-in changes colour when it is taken for a fill. */
const STAND_IN_TOLERANCE = 1.5;

function rangeAround(srgb: readonly number[], tolerance: number): number[] {
  const bound = (offset: number): number[] => srgb.map((level) => srgbToLinear((level + offset) / 255));
  return [...bound(-tolerance), 0, ...bound(tolerance), Number.POSITIVE_INFINITY];
}

function solid(fill: Fill, aim: Aim, standIn?: Rgb): number[] {
  const drawn = standIn ?? meanOfFill(fill, aimAt(aim)).map((light) => Math.round(255 * linearToSrgb(light)));
  const range = rangeAround(drawn, standIn ? STAND_IN_TOLERANCE : TOLERANCE);
  return [...range, ...meanOfFill(fill, aim), 1, ...Array<Fill>(TILE_ROWS).fill(fill)];
}

/** An artist who fills an area with a palette's green means solid green, whatever shade a monitor gives it. */
function hgrSolids(aim: Aim): number[][] {
  const standIns = [PURE_HUES, ...(aim.display === 'rgb' ? [] : Object.values(PALETTES))];
  return (Object.keys(HGR_HUES) as (keyof Palette)[]).flatMap((hue) => [
    solid(HGR_HUES[hue], aim),
    ...standIns.filter((palette) => palette[hue]).map((palette) => solid(HGR_HUES[hue], aim, palette[hue])),
  ]);
}

/** The screen's own colours. Black and white come first. */
const ownSolids: (aim: Aim) => number[][] = memoizeTable('solids', keyOfAim, (aim) => {
  const neutrals = [BLACK, WHITE].map((fill) => solid(fill, aim));
  if (isMonochrome(aim)) return neutrals;
  if (aim.video.hasDelay) return [...neutrals, ...hgrSolids(aim)];
  // DHGR's greys are left out: a fill would stand as a band in every gradient from black to white.
  return [...neutrals, ...PATTERNS.filter((fill) => !GREYS.includes(fill)).map((fill) => solid(fill, aim))];
});

export function solidsFor(flats: readonly Flat[], aim: Aim, blackWithin = 0): number[][] {
  const own = ownSolids(aim);
  const tiled = flats.map(({ colour, tolerance }) => {
    const light = colour.map((level) => LINEAR_OF_BYTE[level]);
    const known = own.find((solid) => light.every((level, at) => level >= solid[at] && level <= solid[4 + at]));
    return [
      ...rangeAround(colour, tolerance),
      0,
      0,
      0,
      0,
      ...(known?.slice(-TILE_ROWS) ?? tileFor(colour, aim, blackWithin)),
    ];
  });
  return [...own, ...tiled];
}
