import type { Picture, Rgb } from '../../basics/picture.js';
import { linearToSrgb } from '../../basics/srgb.js';
import { EFFECT_DEFAULTS, type EffectsOptions } from '../../contract/options/effects.js';

/** A pixel is two dots of four values, and they move together. */
const PIXEL_LENGTH = 8;
/** A step in lightness, from 0 to 1, between neighbours that counts as an edge. */
const EDGE_STEP = 0.1;
/** The chance that a random run ends at any one pixel. */
const BREAK_CHANCE = 1 / 32;

const STEPS = { horizontal: [1, 0], vertical: [0, 1], diagonal: [1, 1] } as const;

const KEYS = {
  lightness: ([red, green, blue]: Rgb): number => 0.299 * red + 0.587 * green + 0.114 * blue,
  saturation: (colour: Rgb): number => 1 - Math.min(...colour) / Math.max(...colour) || 0,
  hue([red, green, blue]: Rgb): number {
    const most = Math.max(red, green, blue);
    const spread = most - Math.min(red, green, blue);
    if (spread === 0) return 0;
    if (most === red) return ((green - blue) / spread + 6) % 6;
    return most === green ? (blue - red) / spread + 2 : (red - green) / spread + 4;
  },
};

/** From 0 to 1. It depends on the place alone, so the runs of an animation hold still. */
function noiseAt(pixel: number, seed: number): number {
  let bits = pixel + Math.imul(seed, 0x9e3779b9);
  for (const factor of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 16), factor);
  return (bits >>> 0) / 2 ** 32;
}

/** Sorts runs of pixels in a layer of premultiplied colours. Transparent pixels stay put, so a shape keeps its outline. */
export function sortPixels(layer: Picture, options: Partial<EffectsOptions>): Picture {
  const {
    pixelSort = 'none',
    pixelSortBy = EFFECT_DEFAULTS.pixelSortBy,
    pixelSortRuns = EFFECT_DEFAULTS.pixelSortRuns,
    pixelSortSeed = EFFECT_DEFAULTS.pixelSortSeed,
  } = options;
  if (pixelSort === 'none') return layer;
  const { width, height, rgba } = layer;
  const columns = width >> 1;
  const startOf = (pixel: number): number => (Math.floor(pixel / columns) * width + 2 * (pixel % columns)) * 4;

  const [keys, lightness] = [0, 1].map(() => new Float32Array(columns * height));
  const isClear = new Uint8Array(keys.length);
  for (let pixel = 0; pixel < keys.length; pixel++) {
    const start = startOf(pixel);
    const alpha = rgba[start + 3] + rgba[start + 7];
    const channel = (at: number): number => linearToSrgb((rgba[start + at] + rgba[start + at + 4]) / alpha);
    const colour: Rgb = [channel(0), channel(1), channel(2)];
    isClear[pixel] = Number(alpha < 1);
    keys[pixel] = KEYS[pixelSortBy](colour);
    lightness[pixel] = KEYS.lightness(colour);
  }

  const [dx, dy] = STEPS[pixelSort];
  const step = dy * columns + dx;
  const startsRun = (pixel: number): boolean => {
    if (pixel % columns < dx || pixel < dy * columns || isClear[pixel] || isClear[pixel - step]) return true;
    if (pixelSortRuns === 'random') return noiseAt(pixel, pixelSortSeed) < BREAK_CHANCE;
    return Math.abs(lightness[pixel] - lightness[pixel - step]) > EDGE_STEP;
  };

  const sorted = rgba.slice();
  for (let first = 0; first < keys.length; first++) {
    if (!startsRun(first)) continue;
    const run = [first];
    for (let next = first + step; next < keys.length && !startsRun(next); next += step) run.push(next);
    run.sort((a, b) => keys[a] - keys[b]);
    for (let place = 0; place < run.length; place++) {
      const [from, to] = [startOf(run[place]), startOf(first + place * step)];
      for (let value = 0; value < PIXEL_LENGTH; value++) sorted[to + value] = rgba[from + value];
    }
  }
  return { ...layer, rgba: sorted };
}
