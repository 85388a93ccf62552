import type { Colour } from './colour.js';
import type { CellModel } from './model.js';

/** A plane with every solid colour on or behind it. */
interface Face {
  readonly normal: Colour;
  readonly offset: number;
}

const ROUNDING = 1e-6;
/** Vivid colours head for this grey, giving up brightness to keep more colour. Pale ones keep their brightness. */
const MID_GREY = 0.25;
const PULL = 3;

function minus(a: Colour, b: Colour): Colour {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

function dot(a: Colour, b: Colour): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function faceThrough(a: Colour, b: Colour, c: Colour): Face | undefined {
  const [u, v] = [minus(b, a), minus(c, a)];
  const cross: Colour = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  const length = Math.sqrt(dot(cross, cross));
  if (length < ROUNDING) return undefined;
  const normal: Colour = [cross[0] / length, cross[1] / length, cross[2] / length];
  return { normal, offset: dot(normal, a) };
}

function convexHull(corners: readonly Colour[]): Face[] {
  return corners
    .flatMap((a, first) => {
      const later = corners.slice(first + 1);
      return later.flatMap((b) => later.flatMap((c) => faceThrough(a, b, c) ?? []));
    })
    .filter(({ normal, offset }) => corners.every((corner) => dot(normal, corner) <= offset + ROUNDING));
}

/**
 * Greys each colour, keeping its hue, until mixing the solid colours can reach it: error toward any other would only
 * pile up. `keptExcess` is the share of that way which is not gone.
 */
export function withinGamut(colours: Float32Array, { solids }: CellModel, keptExcess: number): Float32Array {
  const faces = Float64Array.from(
    convexHull(solids.map(({ colour }) => colour)).flatMap(({ normal, offset }) => [...normal, offset]),
  );
  const mapped = colours.slice();
  for (let at = 0; at < mapped.length; at += 3) {
    const [light, first, second] = [mapped[at], mapped[at + 1], mapped[at + 2]];
    const grey = light + (MID_GREY - light) * Math.min(1, PULL * Math.sqrt(first * first + second * second));
    let reached = 1;
    for (let face = 0; face < faces.length; face += 4) {
      const room = faces[face + 3] - faces[face] * grey;
      const step = faces[face] * (light - grey) + faces[face + 1] * first + faces[face + 2] * second;
      if (step * reached > room + ROUNDING) reached = room / step;
    }
    if (reached === 1) continue;
    reached += keptExcess * (1 - reached);
    mapped[at] = grey + reached * (light - grey);
    mapped[at + 1] = reached * first;
    mapped[at + 2] = reached * second;
  }
  return mapped;
}
