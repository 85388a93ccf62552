// What lies behind a picture's strokes: the nearest flat, and the picture's own lightness with all thin things taken out.

import type { Picture } from '../../basics/picture.js';
import { LINEAR_OF_BYTE, luminanceAt } from '../../basics/srgb.js';
import { type Flats, PROBE } from './flats.js';

/** Lightness is the square root of luminance, 0–1. */
export interface Papers {
  readonly width: number;
  readonly height: number;
  /** Of each dot. */
  readonly lightness: Float32Array;
  /** Of each flat. */
  readonly paperLightness: readonly number[];
  /** How many probes are in a row. Each of the rest has a value for each probe. */
  readonly columns: number;
  /** The nearest flat, or -1 if none is near. */
  readonly nearest: Int8Array;
  /** The lightness that is left when thin dark things are taken out, or thin light ones. */
  readonly withoutDark: Float32Array;
  readonly withoutLight: Float32Array;
}

/** How many probes from a flat a stroke may lie. */
const PAPER_REACH = 3;
/** A dot this close to a flat in lightness shows that paper. */
export const PAPER_WITHIN = 0.04;

/** Gives each probe the greatest value within one of it. `sign` of -1 gives the least. */
function spread(grid: Float32Array, columns: number, sign: number): Float32Array {
  const [across, both] = [new Float32Array(grid.length), new Float32Array(grid.length)];
  for (let row = 0; row < grid.length; row += columns) {
    for (let at = row, last = row + columns - 1; at <= last; at++)
      across[at] = Math.max(sign * grid[at > row ? at - 1 : at], sign * grid[at], sign * grid[at < last ? at + 1 : at]);
  }
  for (let at = 0; at < grid.length; at++) {
    const below = across[at + columns < grid.length ? at + columns : at];
    both[at] = sign * Math.max(across[at >= columns ? at - columns : at], across[at], below);
  }
  return both;
}

/**
 * A morphological closing, or with a `sign` of -1 an opening. Whatever fills three probes by three is a shape, and stays.
 * Shapes are then grown once more, so that their corners and rims are not taken for strokes.
 */
function withoutThin(grid: Float32Array, columns: number, sign: number): Float32Array {
  return spread(spread(spread(grid, columns, sign), columns, -sign), columns, -sign);
}

/** Spreads each flat to the probes near it. A clean probe of its colour starts the count again, as between close lines. */
function nearestFlats(
  probeFlats: Int8Array,
  columns: number,
  isClean: (probe: number, flat: number) => boolean,
): Int8Array {
  const flats = probeFlats.slice();
  const [distances, queue] = [new Uint8Array(flats.length), new Int32Array(flats.length)];
  let length = 0;
  const reach = (from: number, probe: number): void => {
    if (flats[probe] >= 0) return;
    flats[probe] = flats[from];
    distances[probe] = isClean(probe, flats[from]) ? 0 : distances[from] + 1;
    if (distances[probe] < PAPER_REACH) queue[length++] = probe;
  };
  for (let probe = 0; probe < flats.length; probe++) if (flats[probe] >= 0) queue[length++] = probe;
  for (let at = 0; at < length; at++) {
    const probe = queue[at];
    if (probe % columns > 0) reach(probe, probe - 1);
    if ((probe + 1) % columns > 0) reach(probe, probe + 1);
    if (probe >= columns) reach(probe, probe - columns);
    if (probe + columns < flats.length) reach(probe, probe + columns);
  }
  return flats;
}

/** Only flats of at least `leastLightness` are paper. Undefined if there are none. */
export function findPapers({ width, height, rgba }: Picture, found: Flats, leastLightness: number): Papers | undefined {
  const paperLightness = found.flats.map(({ colour }) =>
    Math.sqrt(luminanceAt(Float32Array.from(colour, (level) => LINEAR_OF_BYTE[level]))),
  );
  if (!paperLightness.some((level) => level >= leastLightness)) return undefined;
  const columns = Math.ceil(width / PROBE.dots);
  const probeFlats = found.probeFlats();
  const lightness = new Float32Array(width * height);
  const [lightest, darkest] = [new Float32Array(probeFlats.length), new Float32Array(probeFlats.length).fill(1)];
  for (let y = 0, dot = 0; y < height; y++) {
    for (let x = 0; x < width; x++, dot++) {
      const level = Math.sqrt(luminanceAt(rgba, 4 * dot));
      const probe = probeAt(columns, x, y);
      lightness[dot] = level;
      if (level > lightest[probe]) lightest[probe] = level;
      if (level < darkest[probe]) darkest[probe] = level;
    }
  }
  const isClean = (probe: number, flat: number): boolean =>
    lightest[probe] < paperLightness[flat] + PAPER_WITHIN && darkest[probe] > paperLightness[flat] - PAPER_WITHIN;
  const nearest = nearestFlats(probeFlats, columns, isClean);
  for (let probe = 0; probe < nearest.length; probe++)
    if (nearest[probe] >= 0 && paperLightness[nearest[probe]] < leastLightness) nearest[probe] = -1;
  const [withoutDark, withoutLight] = [withoutThin(lightest, columns, 1), withoutThin(darkest, columns, -1)];
  return { width, height, lightness, paperLightness, columns, nearest, withoutDark, withoutLight };
}

export function probeAt(columns: number, x: number, y: number): number {
  return ((y / PROBE.rows) | 0) * columns + ((x / PROBE.dots) | 0);
}
