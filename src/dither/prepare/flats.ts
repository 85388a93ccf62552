// Finds a picture's flats: areas of one colour that end at edges. A sky is as smooth, but it drifts, or fades away.

import type { Picture, Rgb } from '../../basics/picture.js';
import { kernel, kernelArray } from '../kernel/kernel.js';

export interface Flat {
  /** In sRGB steps, as is the tolerance. */
  readonly colour: Rgb;
  readonly tolerance: number;
}

interface Flats {
  readonly flats: readonly Flat[];
  /** How many probes are in no flat: those near one, which are outlines and letters, and the rest. */
  readonly outlines: number;
  readonly tones: number;
}

/** The floats of an `Area` in kernel/assembly/areas.ts, and the verdicts on one. */
const AREA = { mean: 0, deviation: 4, size: 8, border: 9, edges: 10, kind: 11, floats: 12 };
const [GRADED, FLAT] = [1, 2];
const MAX_FLATS = 48;
/** An area that varies by this many sRGB steps is a flat only if all its border is an edge; an evener one needs less. */
const MAX_DEVIATION = 2;
/** The least ratio of area to border. A steep gradient breaks into thin strips, whose ratio is 1 at most. */
const LEAST_THICKNESS = 1.05;
/** A flat that varies at all has been through JPEG, and rings beside its edges. */
const TOLERANCE = { least: 2.5, perDeviation: 30, most: 14 };
/** In probes. Where most of a picture is continuous tone, a smaller even patch is there by chance. */
const LARGE = 60;

function isFlatArea(area: Float32Array, deviation: number): boolean {
  const border = area[AREA.border];
  const edgeShare = border > 0 ? area[AREA.edges] / border : 1;
  return (
    deviation <= MAX_DEVIATION * edgeShare &&
    area[AREA.size] >= Math.min(LEAST_THICKNESS, Math.sqrt(area[AREA.size]) / 5) * border
  );
}

function stepsApart(a: Rgb, b: Rgb): number {
  return Math.max(...a.map((level, channel) => Math.abs(level - b[channel])));
}

/** It also leaves the kernel's probes marked for this picture. */
export function findFlats({ width, height, rgba }: Picture): Flats {
  const { clearProbes, probeRow, findAreas, markProbes } = kernel();
  const sourceRow = kernelArray(Float32Array, 'sourceRow', 4 * width);
  clearProbes();
  for (let y = 0; y < height; y += 2) {
    sourceRow.set(rgba.subarray(4 * y * width, 4 * (y + 1) * width));
    probeRow(y, width);
  }
  const count = findAreas();
  const floats = kernelArray(Float32Array, 'areas', count * AREA.floats);
  const areas = Array.from({ length: count }, (_, index) => {
    const area = floats.subarray(index * AREA.floats);
    const spread = area.subarray(AREA.deviation, AREA.deviation + 3);
    // JPEG is rougher on one channel than on the others, but a gradient may be in one alone.
    const deviation = Math.max((spread[0] + spread[1] + spread[2]) / 3, Math.max(...spread) / 1.6);
    const isEven = isFlatArea(area, deviation);
    area[AREA.kind] = !isEven && area[AREA.size] >= LARGE ? GRADED : 0;
    return { area, size: area[AREA.size], deviation, isEven };
  });
  const probes = Math.ceil(width / 4) * Math.ceil(height / 2);
  const sizeOf = (some: typeof areas): number => some.reduce((sum, { size }) => sum + size, 0);
  const even = areas.filter(({ isEven }) => isEven).sort((a, b) => b.size - a.size);
  const accepted = sizeOf(even) > probes / 2 ? even : even.filter(({ size }) => size >= LARGE);
  const flats: Flat[] = [];
  for (const { area, deviation } of accepted) {
    area[AREA.kind] = FLAT;
    const colour: Rgb = [Math.round(area[AREA.mean]), Math.round(area[AREA.mean + 1]), Math.round(area[AREA.mean + 2])];
    const tolerance = Math.min(TOLERANCE.most, TOLERANCE.least + TOLERANCE.perDeviation * deviation);
    const isKnown = flats.some((flat) => stepsApart(flat.colour, colour) < TOLERANCE.least);
    if (!isKnown && flats.length < MAX_FLATS) flats.push({ colour, tolerance });
  }
  const tones = markProbes(count);
  const keptApart = flats.map(({ colour, tolerance }) => {
    const gaps = flats.filter((other) => other.colour !== colour).map((other) => stepsApart(other.colour, colour) / 2);
    return { colour, tolerance: Math.min(tolerance, ...gaps) };
  });
  return { flats: keptApart, tones, outlines: probes - tones - sizeOf(accepted) };
}
