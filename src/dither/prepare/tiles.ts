// Gives a flat colour the regular pattern that is closest to it and shows least.

import { memoizeTable } from '../../basics/memoize.js';
import type { Rgb } from '../../basics/picture.js';
import { LINEAR_OF_BYTE } from '../../basics/srgb.js';
import { type Aim, isMonochrome, keyOfAim, labOf, opponentOf } from '../colours/aim.js';
import { BLACK, DELAYED, type Fill, HGR_HUES, PATTERNS, WHITE, withDelays } from '../colours/fills.js';
import { grainMeter, type Measured, measureFill } from '../colours/grain.js';

export const TILE_ROWS = 8;
/** One or two bits in eight, lit on black or dark on white: for tones that patterns of four are too coarse for. */
const SPARSE: readonly Fill[] = [0x01, 0x02, 0x04, 0x08, 0x03, 0x06, 0x0c, 0x18].flatMap((bits) => [bits, bits ^ 0xff]);
/** How many bits each row is moved. Whole cycles of the carrier keep a fill's colour, and turn stripes into a check. */
const STAGGERS = ['00000000', '00440044', '00004444', '00444400', '04040404', '00220022', '02020202', '02460246'];
/** What a unit of the mean's error costs, squared. */
const COSTS = { lightness: 2, chroma: 0.35, hue: 2.2 };
/** The first speck on plain black or white shows more than the next, so the square root of the grain has a cost too. */
const SPECK_COST = 9;
/** This close to white, no pattern is worth its specks. */
const WHITE_WITHIN = 7;
/** HGR's fullest yellows are so dim that they read as olive or lime, so a paler and warmer one is asked for. */
const YELLOW = { green: 0.76, blue: 0.22 };

/** Every four rows that a tile may repeat: two fills by turns, alone or with a plain row after each. */
const weavesFor: (aim: Aim) => { fills: Uint16Array; labs: Float32Array; best: Map<number, Tile> } = memoizeTable(
  'weaves',
  keyOfAim,
  (aim) => {
    const rows = [BLACK, WHITE, ...withDelays([...PATTERNS, ...SPARSE], aim)].map((fill) => measureFill(fill, aim));
    const grounds = [BLACK, WHITE, ...(aim.video.hasDelay ? Object.values(HGR_HUES) : PATTERNS)].map((fill) =>
      measureFill(fill, aim),
    );
    const count = ((rows.length * (rows.length + 1)) / 2) * (grounds.length + 1);
    const [fills, labs] = [new Uint16Array(4 * count), new Float32Array(3 * count)];
    let index = 0;
    const add = (a: Measured, b: Measured, c: Measured, d: Measured): void => {
      const mean = (channel: number): number =>
        (a.mean[channel] + b.mean[channel] + c.mean[channel] + d.mean[channel]) / 4;
      fills.set([a.fill, b.fill, c.fill, d.fill], 4 * index);
      labs.set(labOf([mean(0), mean(1), mean(2)]), 3 * index++);
    };
    for (const [at, first] of rows.entries()) {
      for (const second of rows.slice(at)) {
        add(first, second, first, second);
        for (const ground of grounds) add(first, ground, second, ground);
      }
    }
    return { fills, labs, best: new Map() };
  },
);

interface Tile {
  readonly fills: Fill[];
  readonly grain: number;
}

function calmest(weave: Uint16Array, lightness: number, aim: Aim): Tile {
  const staggers = STAGGERS.filter((shifts) => aim.video.hasDelay || isMonochrome(aim) || !shifts.includes('2'));
  const tiles = staggers.map((shifts) => {
    const fills = Array.from(
      shifts,
      (shift, y) => ((((weave[y & 3] & 0xff) * 0x101) >> (8 - Number(shift))) & 0xff) | (weave[y & 3] & DELAYED),
    );
    const grain = Math.max(0, grainMeter(aim)(fills, lightness));
    return { fills, grain: grain + SPECK_COST * Math.sqrt(grain) };
  });
  return tiles.reduce((best, tile) => (tile.grain < best.grain - 1e-3 ? tile : best));
}

function goalOf(colour: Rgb, aim: Aim): Rgb {
  const [red, green, blue] = colour.map((level) => LINEAR_OF_BYTE[level]);
  if (isMonochrome(aim)) return labOf([opponentOf([red, green, blue])[0], 0, 0]);
  if (!aim.video.hasDelay) return labOf(opponentOf([red, green, blue]));
  // 1 from gold to lemon, and 0 for orange, lime and anything pale or dim.
  const ramp = (value: number, from: number, to: number): number =>
    Math.max(0, Math.min(1, (value - from) / (to - from)));
  const share = ramp(green, 0.35, 0.6) * ramp(red - green, -0.35, -0.1) * ramp(Math.min(red, green) - blue, 0.25, 0.5);
  const towards = (level: number, goal: number): number => level + share * (goal - level);
  return labOf(opponentOf([red, towards(green, YELLOW.green * red), towards(blue, Math.max(blue, YELLOW.blue * red))]));
}

/** The fills of the tile's rows, for an sRGB colour. */
export function tileFor(colour: Rgb, aim: Aim, blackWithin: number): Fill[] {
  const [lightness, a, b] = goalOf(colour, aim);
  const chroma = Math.hypot(a, b);
  if (Math.hypot(lightness, chroma) < blackWithin) return Array(TILE_ROWS).fill(BLACK);
  if (Math.hypot(100 - lightness, chroma) < WHITE_WITHIN) return Array(TILE_ROWS).fill(WHITE);
  const { fills, labs, best } = weavesFor(aim);
  // The greyer a colour, the more a tint on it shows.
  const chromaCost = COSTS.chroma + (COSTS.hue - COSTS.chroma) / (1 + (chroma / 12) ** 3);
  const misses = new Float32Array(labs.length / 3);
  for (let index = 0, at = 0; at < labs.length; index++, at += 3) {
    const chromaMiss = (Math.sqrt(labs[at + 1] ** 2 + labs[at + 2] ** 2) - chroma) ** 2;
    const hueMiss = (labs[at + 1] - a) ** 2 + (labs[at + 2] - b) ** 2 - chromaMiss;
    misses[index] = COSTS.lightness * (labs[at] - lightness) ** 2 + chromaCost * chromaMiss + COSTS.hue * hueMiss;
  }
  let chosen = { fills: [BLACK], cost: Number.POSITIVE_INFINITY };
  const closest = misses.reduce((least, miss) => Math.min(least, miss));
  for (let reach = 25; closest + reach / 2 < chosen.cost; reach *= 2) {
    for (let index = 0; index < misses.length; index++) {
      if (misses[index] > closest + reach || misses[index] >= chosen.cost) continue;
      const tile = best.get(index) ?? calmest(fills.subarray(4 * index), labs[3 * index], aim);
      best.set(index, tile);
      if (misses[index] + tile.grain < chosen.cost) chosen = { fills: tile.fills, cost: misses[index] + tile.grain };
    }
  }
  return chosen.fills;
}
