// Finds a picture's flats: areas of one colour that end at edges. A sky is as smooth, but it drifts, or fades away.
import type { Picture, Rgb } from '../picture.js';
import { linearToSrgb } from '../srgb.js';

export interface Flat {
  /** In sRGB steps, as is the tolerance. */
  readonly colour: Rgb;
  readonly tolerance: number;
}

export interface Flats {
  readonly flats: readonly Flat[];
  /** `GRADED` and `NEAR_FLAT` for each probe: one for every four dots of every other row. */
  readonly probes: Uint8Array;
  /** How many probes are in no flat: those near one, which are outlines and letters, and the rest. */
  readonly outlines: number;
  readonly tones: number;
}

/** In a smooth area that is no flat. */
const GRADED = 1;
const NEAR_FLAT = 2;
const NEAR_PROBES = 2;
const MAX_FLATS = 48;
// In sRGB steps: between neighbours in one area; from an area's mean, at most; and across an edge.
const SMOOTH_STEP = 2;
const MAX_DEVIATION = 1.6;
const EDGE_STEP = 9;
const TOLERANCE = { least: 3.5, perDeviation: 3 };
/** Of an area's border, the share that must be an edge. */
const EDGE_SHARE = 0.7;
const SMALLEST_FLAT = 10;
/** Where most of a picture is continuous tone, a small even patch is there by chance. */
const SMALLEST_FLAT_IN_PHOTO = 60;

const STEPS = 1024;
const SRGB_OF_ROOT = Uint8Array.from({ length: STEPS + 1 }, (_, at) => 255.49 * linearToSrgb((at / STEPS) ** 2) + 0.5);

/** The probes' sRGB bytes, four to a probe. */
function probeColours({ width, height, rgba }: Picture, across: number): Uint8Array {
  const colours = new Uint8Array(4 * across * Math.ceil(height / 2));
  for (let y = 0, to = 0; y < height; y += 2) {
    for (let from = 4 * y * width; from < 4 * (y + 1) * width; from += 16, to += 4) {
      for (let channel = 0; channel < 3; channel++)
        colours[to + channel] = SRGB_OF_ROOT[(Math.sqrt(rgba[from + channel]) * STEPS + 0.5) | 0];
    }
  }
  return colours;
}

function stepBetween(colours: Uint8Array, a: number, b: number): number {
  const red = Math.abs(colours[4 * a] - colours[4 * b]);
  return Math.max(
    red,
    Math.abs(colours[4 * a + 1] - colours[4 * b + 1]),
    Math.abs(colours[4 * a + 2] - colours[4 * b + 2]),
  );
}

/** Calls `visit` with the probes of each smooth area of some size, and with whether edges bound it. */
function forEachArea(colours: Uint8Array, across: number, visit: (area: Int32Array, isBounded: boolean) => void): void {
  const count = colours.length / 4;
  const owners = new Int32Array(count).fill(-1);
  const area = new Int32Array(count);
  const beside = (probe: number, side: number): number => {
    if (side > 1) return side === 2 ? probe - across : probe + across < count ? probe + across : -1;
    return (probe + side) % across === 0 ? -1 : probe + 2 * side - 1;
  };
  for (let seed = 0; seed < count; seed++) {
    if (owners[seed] >= 0) continue;
    let size = 1;
    area[0] = owners[seed] = seed;
    for (let at = 0; at < 4 * size; at++) {
      const next = beside(area[at >> 2], at & 3);
      if (next < 0 || owners[next] >= 0 || stepBetween(colours, area[at >> 2], next) > SMOOTH_STEP) continue;
      owners[next] = seed;
      area[size++] = next;
    }
    if (size < SMALLEST_FLAT) continue;
    let balance = 0;
    for (let at = 0; at < 4 * size; at++) {
      const next = beside(area[at >> 2], at & 3);
      if (next < 0 || owners[next] === seed) continue;
      // An edge may be soft, or ring as a JPEG's does, so the probe beyond has a say.
      const beyond = beside(next, at & 3);
      const step = Math.max(stepBetween(colours, seed, next), beyond < 0 ? 0 : stepBetween(colours, seed, beyond));
      balance += Number(step >= EDGE_STEP) - EDGE_SHARE;
    }
    visit(area.subarray(0, size), balance >= 0);
  }
}

function measure(colours: Uint8Array, area: Int32Array): Flat & { readonly deviation: number } {
  const mean: [number, number, number] = [0, 0, 0];
  let variance = 0;
  for (let channel = 0; channel < 3; channel++) {
    let [sum, squares] = [0, 0];
    for (let at = 0; at < area.length; at++) {
      sum += colours[4 * area[at] + channel];
      squares += colours[4 * area[at] + channel] ** 2;
    }
    mean[channel] = Math.round(sum / area.length);
    variance = Math.max(variance, squares / area.length - (sum / area.length) ** 2);
  }
  const deviation = Math.sqrt(variance);
  return { colour: mean, deviation, tolerance: TOLERANCE.least + TOLERANCE.perDeviation * deviation };
}

function markNear(probes: Uint8Array, across: number, area: Int32Array): void {
  for (const probe of area) {
    const x = probe % across;
    const [left, right] = [Math.min(x, NEAR_PROBES), Math.min(across - 1 - x, NEAR_PROBES)];
    for (let row = probe - NEAR_PROBES * across; row <= probe + NEAR_PROBES * across; row += across) {
      for (let at = row - left; row >= 0 && row < probes.length && at <= row + right; at++) probes[at] |= NEAR_FLAT;
    }
  }
}

function search(picture: Picture): Flats {
  const across = Math.ceil(picture.width / 4);
  const colours = probeColours(picture, across);
  const probes = new Uint8Array(colours.length / 4);
  const found: (Flat & { area: Int32Array })[] = [];
  forEachArea(colours, across, (area, isBounded) => {
    const flat = measure(colours, area);
    if (isBounded && flat.deviation <= MAX_DEVIATION) found.push({ ...flat, area: area.slice() });
    else if (area.length >= SMALLEST_FLAT_IN_PHOTO) for (const probe of area) probes[probe] = GRADED;
  });
  found.sort((a, b) => b.area.length - a.area.length);
  const covered = (areas: typeof found): number => areas.reduce((sum, { area }) => sum + area.length, 0);
  const areas =
    covered(found) > probes.length / 2 ? found : found.filter(({ area }) => area.length >= SMALLEST_FLAT_IN_PHOTO);
  const flats: Flat[] = [];
  for (const { area, colour, tolerance } of areas) {
    markNear(probes, across, area);
    const isKnown = (flat: Flat): boolean =>
      colour.every((level, at) => Math.abs(level - flat.colour[at]) < SMOOTH_STEP);
    if (flats.length < MAX_FLATS && !flats.some(isKnown)) flats.push({ colour, tolerance });
  }
  const tones = probes.reduce((sum, marks) => (marks & NEAR_FLAT ? sum : sum + 1), 0);
  return { flats, probes, tones, outlines: probes.length - tones - covered(areas) };
}

const searched = new WeakMap<Picture, Flats>();

export function findFlats(picture: Picture): Flats {
  const flats = searched.get(picture) ?? search(picture);
  searched.set(picture, flats);
  return flats;
}
