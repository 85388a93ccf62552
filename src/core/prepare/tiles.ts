// Gives a flat colour the regular pattern that is closest to it and shows least.
import { type Aim, isMonochrome, keyOfAim, labOf, opponentOf } from '../colours/aim.js';
import { BLACK, DELAYED, type Fill, lightOfFill, PATTERNS, WHITE, withDelays } from '../colours/fills.js';
import type { Rgb } from '../picture.js';
import { remembering } from '../remember.js';
import { LINEAR_OF_BYTE } from '../srgb.js';

export const TILE_ROWS = 8;
/** One or two bits in eight, lit on black or dark on white: for tones that patterns of four are too coarse for. */
const SPARSE: readonly Fill[] = [0x01, 0x02, 0x04, 0x08, 0x03, 0x06, 0x0c, 0x18].flatMap((bits) => [bits, bits ^ 0xff]);
/** How much of a wave of each length the eye still sees, as the sigma of a blur in dots. */
const BLUR = { luma: 1.1, chroma: 2.2 };
/** What a CIELAB unit costs, squared: of the mean's lightness, chroma and hue, and of the pattern's luma and chroma. */
const COSTS = { lightness: 0.6, chroma: 0.35, hue: 2.2, luma: 0.5, colour: 0.22 };
/** See `warmed` in kernel/assembly/nearest.ts. */
const WARMTH = 0.3;

interface Row {
  readonly fill: Fill;
  /** The opponent channels of each dot, and their mean. */
  readonly dots: readonly Rgb[];
  readonly mean: Rgb;
}

interface Weave {
  /** Four rows. */
  readonly rows: readonly Row[];
  readonly lab: Rgb;
  best?: { readonly tile: Fill[]; readonly grain: number };
}

function meanOf(colours: readonly Rgb[]): Rgb {
  const mean = (channel: number): number => colours.reduce((sum, colour) => sum + colour[channel], 0) / colours.length;
  return [mean(0), mean(1), mean(2)];
}

function rowOf(fill: Fill, aim: Aim): Row {
  const light = lightOfFill(fill, aim);
  const dots = Array.from({ length: light.length / 3 }, (_, dot) => opponentOf(light, 3 * dot));
  return { fill, dots, mean: meanOf(dots) };
}

/** Two fills by turns: alone, or with a plain row after each. */
const weavesFor: (aim: Aim) => Weave[] = remembering(keyOfAim, (aim) => {
  const [black, white, ...patterned] = [BLACK, WHITE, ...withDelays([...PATTERNS, ...SPARSE], aim)].map((fill) =>
    rowOf(fill, aim),
  );
  const all = [black, white, ...patterned];
  const grounds = all.filter(
    ({ fill }) => [0x00, 0xff, 0x55, 0xaa].includes(fill & 0xff) || (!aim.video.hasDelay && fill % 0x11 === 0),
  );
  const fours = all.flatMap((first, index) =>
    all
      .slice(index)
      .flatMap((second) => [
        [first, second, first, second],
        ...grounds.map((ground) => [first, ground, second, ground]),
      ]),
  );
  return fours.map((rows) => ({ rows, lab: labOf(meanOf(rows.map(({ mean }) => mean))) }));
});

/** How plainly a tile's pattern shows, from its spectrum. Row y is moved `shifts[y]` bits. */
function grainOf({ rows, lab }: Weave, shifts: readonly number[]): number {
  const width = rows[0].dots.length;
  const slope = 1 / (3 * Math.max(0.3, (lab[0] + 16) / 116) ** 2);
  const scales = [116 ** 2 * COSTS.luma, 500 ** 2 * COSTS.colour, 200 ** 2 * COSTS.colour];
  let grain = 0;
  for (let across = 0; across <= 4; across++) {
    for (let down = across === 0 ? 1 : 0; down < TILE_ROWS; down++) {
      const frequency = (across / width) ** 2 + (Math.min(down, TILE_ROWS - down) / (2 * TILE_ROWS)) ** 2;
      for (let channel = 0; channel < 3; channel++) {
        let [real, imaginary] = [0, 0];
        for (let y = 0; y < TILE_ROWS; y++) {
          for (let x = 0; x < width; x++) {
            const angle = 2 * Math.PI * (across * (x / width + shifts[y] / 8) + (down * y) / TILE_ROWS);
            real += rows[y & 3].dots[x][channel] * Math.cos(angle);
            imaginary += rows[y & 3].dots[x][channel] * Math.sin(angle);
          }
        }
        const seen = Math.exp(-4 * Math.PI ** 2 * (channel === 0 ? BLUR.luma : BLUR.chroma) ** 2 * frequency);
        grain += (across === 0 ? 1 : 2) * seen * scales[channel] * (real ** 2 + imaginary ** 2);
      }
    }
  }
  return (grain * slope ** 2) / (width * TILE_ROWS) ** 2;
}

/** Moving a fill by whole cycles of the carrier keeps its colour, and can turn stripes into a check. */
function arranged(weave: Weave, { video }: Aim): NonNullable<Weave['best']> {
  const cycle = video.hasDelay ? 2 : 4;
  const staggers = [
    [0, 0, 0, 0, 0, 0, 0, 0],
    [0, 0, 4, 4, 0, 0, 4, 4],
    [0, 0, 0, 0, 4, 4, 4, 4],
    [0, 0, 4, 4, 4, 4, 0, 0],
    [0, 0, 1, 1, 0, 0, 1, 1].map((n) => n * cycle),
    [0, 0, 1, 1, 2, 2, 3, 3].map((n) => (n * cycle) & 7),
    [0, 4, 0, 4, 0, 4, 0, 4],
  ];
  const tried = staggers.map((shifts) => ({
    grain: grainOf(weave, shifts),
    tile: shifts.map((shift, y) => {
      const { fill } = weave.rows[y & 3];
      return ((((fill & 0xff) * 0x101) >> (8 - shift)) & 0xff) | (fill & DELAYED);
    }),
  }));
  return tried.reduce((best, other) => (other.grain < best.grain - 1e-6 ? other : best));
}

function goalOf(colour: Rgb, aim: Aim): Rgb {
  const [red, green, blue] = colour.map((level) => LINEAR_OF_BYTE[level]);
  if (isMonochrome(aim)) return labOf([opponentOf([red, green, blue])[0], 0, 0]);
  const yellow = Math.max(0, Math.min(red, green) - (2 * Math.abs(red - green)) / 3 - blue);
  return labOf(opponentOf([red, green - WARMTH * yellow ** 2, blue]));
}

/** The fills of the tile's rows, for an sRGB colour. */
export function tileFor(colour: Rgb, aim: Aim): Fill[] {
  const [lightness, a, b] = goalOf(colour, aim);
  const chroma = Math.hypot(a, b);
  const missOf = ({ lab }: Weave): number => {
    const chromaMiss = (Math.hypot(lab[1], lab[2]) - chroma) ** 2;
    const hueMiss = (lab[1] - a) ** 2 + (lab[2] - b) ** 2 - chromaMiss;
    // The greyer a colour, the more a tint on it shows.
    const chromaCost = COSTS.chroma + (COSTS.hue - COSTS.chroma) / (1 + (chroma / 15) ** 2);
    return COSTS.lightness * (lab[0] - lightness) ** 2 + chromaCost * chromaMiss + COSTS.hue * hueMiss;
  };
  const ranked = weavesFor(aim)
    .map((weave) => ({ weave, miss: missOf(weave) }))
    .sort((p, q) => p.miss - q.miss);
  let best = { tile: [BLACK], cost: Number.POSITIVE_INFINITY };
  for (const { weave, miss } of ranked) {
    if (miss >= best.cost) break;
    weave.best ??= arranged(weave, aim);
    if (miss + weave.best.grain < best.cost) best = { tile: weave.best.tile, cost: miss + weave.best.grain };
  }
  return best.tile;
}
