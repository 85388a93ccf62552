// Finds a picture's flats: areas of one colour that end at edges. A sky is as smooth, but it drifts, or fades away.

import type { Picture, Rgb } from '../../basics/picture.js';
import { kernel, kernelArray } from '../kernel/kernel.js';

export interface Flat {
  /** In sRGB steps, as is the tolerance. */
  readonly colour: Rgb;
  readonly tolerance: number;
}

export interface Flats {
  readonly flats: readonly Flat[];
  /** How many probes are in no flat: those near one, which are outlines and letters, and the rest. */
  readonly outlines: number;
  readonly tones: number;
  /** The flat that each probe lies in, row by row, or -1 if it is too small to be paper. Ask before the next picture is looked at. */
  probeFlats(): Int8Array;
}

/** Probes are this many dots and rows apart. */
export const PROBE = { dots: 4, rows: 2 };
/** The length of a row of the kernel's probes, which have a border. */
const PROBE_PITCH = 144;

/** The floats of an `Area` in kernel/assembly/areas.ts, and the verdicts on one. */
const AREA = { mean: 0, deviation: 4, size: 8, border: 9, edges: 10, sharpEdges: 11, kind: 12, floats: 16 };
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
/** A smaller flat is a mark itself, and nothing is drawn on it. */
const LEAST_PAPER = 24;
/** There, a flat must also end sharply along this share of its border, unless it is black or white and so has no pattern. */
const PANEL = { sharpShare: 0.7, black: 28, white: 240 };

function isFlatArea(area: Float32Array, deviation: number): boolean {
  const border = area[AREA.border];
  const edgeShare = border > 0 ? area[AREA.edges] / border : 1;
  return (
    deviation <= MAX_DEVIATION * edgeShare &&
    area[AREA.size] >= Math.min(LEAST_THICKNESS, Math.sqrt(area[AREA.size]) / 5) * border
  );
}

/** Where most of a picture is continuous tone, a patch of one colour is most often a part of it that was overexposed. */
function isPanel(area: Float32Array): boolean {
  const colour = area.subarray(AREA.mean, AREA.mean + 3);
  const isPlain = Math.max(...colour) <= PANEL.black || Math.min(...colour) >= PANEL.white;
  const border = area[AREA.border];
  const isOutlined = area[AREA.sharpEdges] >= PANEL.sharpShare * border;
  return area[AREA.size] >= LARGE && (isPlain || isOutlined);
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
    return { index, area, size: area[AREA.size], deviation, isEven };
  });
  const probes = Math.ceil(width / 4) * Math.ceil(height / 2);
  const sizeOf = (some: typeof areas): number => some.reduce((sum, { size }) => sum + size, 0);
  const even = areas.filter(({ isEven }) => isEven).sort((a, b) => b.size - a.size);
  const accepted = sizeOf(even) > probes / 2 ? even : even.filter(({ area }) => isPanel(area));
  const flats: Flat[] = [];
  const flatOfArea = new Int8Array(count).fill(-1);
  for (const { index, area, size, deviation } of accepted) {
    area[AREA.kind] = FLAT;
    const colour: Rgb = [Math.round(area[AREA.mean]), Math.round(area[AREA.mean + 1]), Math.round(area[AREA.mean + 2])];
    const tolerance = Math.min(TOLERANCE.most, TOLERANCE.least + TOLERANCE.perDeviation * deviation);
    let flat = flats.findIndex((known) => stepsApart(known.colour, colour) < TOLERANCE.least);
    if (flat < 0 && flats.length < MAX_FLATS) flat = flats.push({ colour, tolerance }) - 1;
    if (size >= LEAST_PAPER) flatOfArea[index] = flat;
  }
  const tones = markProbes(count);
  const keptApart = flats.map(({ colour, tolerance }) => {
    const gaps = flats.filter((other) => other.colour !== colour).map((other) => stepsApart(other.colour, colour) / 2);
    return { colour, tolerance: Math.min(tolerance, ...gaps) };
  });
  const probeFlats = (): Int8Array => {
    const [columns, rows] = [Math.ceil(width / PROBE.dots), Math.ceil(height / PROBE.rows)];
    const owners = kernelArray(Int32Array, 'owners', PROBE_PITCH * (rows + 1));
    const found = new Int8Array(columns * rows);
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++) {
        const owner = owners[(y + 1) * PROBE_PITCH + x + 1];
        found[y * columns + x] = owner < count ? flatOfArea[owner] : -1;
      }
    }
    return found;
  };
  return { flats: keptApart, tones, outlines: probes - tones - sizeOf(accepted), probeFlats };
}
