import type { Size } from '../../basics/geometry.js';
import { luminanceAt } from '../../basics/srgb.js';
import type { Layer } from '../layer.js';

/** A point of a picture, as shares of its width and height. */
export interface Focus {
  readonly x: number;
  readonly y: number;
}

const THUMBNAIL_SIDE = 160;
const SMALLEST_SIDE = 16;
/** Grey, on which both black and white artwork stand out. */
const BACKDROP = 0.2;
/** The direction that skin of any shade has in RGB, and the cosine within which a colour counts as skin. */
const SKIN = [0.738, 0.527, 0.421];
const SKIN_LIKENESS = 0.992;
const WEIGHTS = { edge: 2, contrast: 0.7, skin: 0.3, detailedSkin: 4 };
/** Heads are above bodies, so the bottom row counts for only this much of the top one. */
const BOTTOM_SHARE = 0.2;

export function thumbnailSize({ width, height }: Size): Size {
  const scale = THUMBNAIL_SIDE / Math.max(width, height);
  const side = (length: number): number => Math.max(SMALLEST_SIDE, Math.round(length * scale));
  return { width: side(width), height: side(height) };
}

/** How much each column and each row draws the eye: by detail, by a colour unlike the rest, and by skin. */
function interestOf({ width, height, rgba }: Layer): { columns: Float64Array; rows: Float64Array } {
  // The square root of light is near enough to how it is seen.
  const seen = rgba.map((light, index) => Math.sqrt(light + BACKDROP * (1 - rgba[index | 3])));
  const mean = [0, 0, 0, 0];
  for (let index = 0; index < seen.length; index++) mean[index & 3] += seen[index] / (width * height);
  const lightnessAt = (x: number, y: number): number => {
    const at = 4 * (Math.min(y, height - 1) * width + Math.min(x, width - 1));
    return luminanceAt(seen, at);
  };
  const [columns, rows] = [new Float64Array(width), new Float64Array(height)];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const [red, green, blue] = [seen[at], seen[at + 1], seen[at + 2]];
      const lightness = lightnessAt(x, y);
      const edge = Math.abs(lightnessAt(x + 1, y) - lightness) + Math.abs(lightnessAt(x, y + 1) - lightness);
      const [redder, greener, bluer] = [red - mean[0], green - mean[1], blue - mean[2]];
      const contrast = Math.abs(redder - greener) + Math.abs(greener - bluer) + Math.abs(greener) / 2;
      const likeness = SKIN[0] * red + SKIN[1] * green + SKIN[2] * blue;
      const isSkin = lightness > 0.2 && likeness > SKIN_LIKENESS * Math.sqrt(red * red + green * green + blue * blue);
      // A face has features, and a wall or a beach of the same colour has none.
      const skin = isSkin ? WEIGHTS.skin + WEIGHTS.detailedSkin * edge : 0;
      const interest = WEIGHTS.edge * edge + WEIGHTS.contrast * contrast + skin;
      // Squared, so that one striking thing outweighs a wide and busy background.
      const weighed = interest * interest * (1 - ((1 - BOTTOM_SHARE) * y) / height);
      columns[x] += weighed;
      rows[y] += weighed;
    }
  }
  return { columns, rows };
}

/** Where a window of this share of the line holds most interest, near its middle above all. A tie goes to the centre. */
function bestCentre(interest: Float64Array, share: number): number {
  const reach = (share * interest.length) / 2 + 1;
  const mean = interest.reduce((sum, value) => sum + value) / interest.length;
  const scoreOf = (centre: number): number =>
    interest.reduce((sum, value, at) => sum + (value - mean) * Math.max(0, 1 - ((at + 0.5 - centre) / reach) ** 2), 0);
  let best = { centre: interest.length / 2, score: scoreOf(interest.length / 2) + 1e-3 };
  for (let centre = 0.5; centre < interest.length; centre++) {
    const score = scoreOf(centre);
    if (score > best.score) best = { centre, score };
  }
  return best.centre / interest.length;
}

/** The point to centre a window on, when it shows these shares of the picture's width and height. */
export function findSubject(thumbnail: Layer, shown: Size): Focus {
  const { columns, rows } = interestOf(thumbnail);
  return { x: bestCentre(columns, shown.width), y: bestCentre(rows, shown.height) };
}
