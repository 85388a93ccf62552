// The colour that a stroke was drawn in, and the screen's nearest solid hue.

import { clamp } from '../../basics/geometry.js';
import { memoize } from '../../basics/memoize.js';
import type { Picture, Rgb } from '../../basics/picture.js';
import { type Aim, keyOfAim, labOf, opponentOf } from '../colours/aim.js';
import { type Fill, GREYS, HGR_HUES, meanOfFill, PATTERNS } from '../colours/fills.js';
import type { Run } from './strokes.js';

/** Ink is coloured if its channels, as square roots of light, differ by this much. */
const LEAST_SATURATION = 0.38;
/** A difference of lightness this large counts as much as a right angle of hue. */
const LIGHTNESS_SCALE = 150;
/** Hi-res has no yellow, and orange passes for it better than green does. So this share of an ink's green is dropped. */
const YELLOW_TO_ORANGE = 0.2;

const huesFor = memoize(keyOfAim, (aim: Aim) => {
  const fills = aim.video.hasDelay ? Object.values(HGR_HUES) : PATTERNS.filter((fill) => !GREYS.includes(fill));
  return fills.map((fill) => ({ fill, lab: labOf(opponentOf(meanOfFill(fill, aim))) }));
});

/** A thin stroke is its ink mixed with paper. The ink is found by going on from the paper until a channel runs out. */
export function inkOf({ width, rgba }: Picture, { y, start, end, isDark }: Run, paper: Rgb): Rgb {
  const away = [0, 0, 0];
  for (let at = 4 * (y * width + start); at < 4 * (y * width + end); at += 4) {
    for (let channel = 0; channel < 3; channel++)
      away[channel] += (rgba[at + channel] - paper[channel]) / (end - start);
  }
  const limit = isDark ? 0 : 1;
  const rooms = away.map((step, channel) => (limit - paper[channel]) / step).filter((room) => room > 0);
  const scale = Math.max(1, Math.min(...rooms, 1 / Number.EPSILON));
  const channelOf = (channel: number): number => clamp(paper[channel] + scale * away[channel], 0, 1);
  return [channelOf(0), channelOf(1), channelOf(2)];
}

export function isColoured(ink: Rgb): boolean {
  return Math.sqrt(Math.max(...ink)) - Math.sqrt(Math.min(...ink)) > LEAST_SATURATION;
}

export function nearestHue([red, green, blue]: Rgb, aim: Aim): Fill {
  const warmed = aim.video.hasDelay ? green - YELLOW_TO_ORANGE * Math.max(0, Math.min(red, green) - blue) : green;
  const [lightness, a, b] = labOf(opponentOf([red, warmed, blue]));
  const missOf = ([itsLightness, itsA, itsB]: Rgb): number => {
    const cosine = (a * itsA + b * itsB) / Math.hypot(a, b) / Math.hypot(itsA, itsB);
    return 1 - cosine + ((lightness - itsLightness) / LIGHTNESS_SCALE) ** 2;
  };
  return huesFor(aim).reduce((best, hue) => (missOf(hue.lab) < missOf(best.lab) ? hue : best)).fill;
}
