import { cellColours } from '../cells/colour.js';
import { withinGamut } from '../cells/gamut.js';
import type { CellModel } from '../cells/model.js';
import type { Picture } from '../picture.js';
import { bayerThresholds } from './bayer.js';
import { coverage, PALETTE_PERIOD, paletteFor } from './coverage.js';
import { type Mixture, mixerFor } from './hues.js';

/** Levels of each of red, green and blue that are measured, evenly spaced in the square root of light. */
const LEVELS = 7;
const TILE = 8;
const ROUNDS = 6;
const GAIN = 0.4;

/** The mean colour that the display shows for a flat area of a mixture. */
function shownFor(mixture: Mixture, model: CellModel, thresholds: Float32Array): number[] {
  const { cycle, reach, palettes, shown } = model;
  const width = TILE * cycle;
  const rowPalettes = Array.from({ length: PALETTE_PERIOD }, (_, y) => paletteFor([mixture], y));
  const mean = [0, 0, 0];
  for (const palette of new Set(rowPalettes)) {
    const weight = rowPalettes.filter((other) => other === palette).length / PALETTE_PERIOD / thresholds.length;
    const lanes = Array.from({ length: cycle }, (_, lane) => coverage(mixture, lane, palette));
    for (let y = 0; y < TILE; y++) {
      let window = 0;
      // The tile repeats, so one lap and a window's length score every cell.
      for (let newest = 0; newest < width + 2 * reach; newest++) {
        window =
          (window >> 1) | (Number(lanes[newest % cycle] > thresholds[y * width + (newest % width)]) << (2 * reach));
        if (newest < 2 * reach) continue;
        const setting = ((newest - reach) % cycle) * palettes ** 2 + 3 * palette;
        const entry = ((setting << (2 * reach + 1)) | window) * 3;
        for (let channel = 0; channel < 3; channel++) mean[channel] += weight * shown[entry + channel];
      }
    }
  }
  return mean;
}

/** For each measured colour, the colour to ask for in order to get it. */
function measureRequests(model: CellModel): Float32Array {
  const rgba = new Float32Array(LEVELS ** 3 * model.dotsPerCell * 4).map((_, at) => {
    const node = Math.floor(at / 4 / model.dotsPerCell);
    return ((Math.floor(node / LEVELS ** (at % 4)) % LEVELS) / (LEVELS - 1)) ** 2;
  });
  const wanted = withinGamut(cellColours({ width: model.dotsPerCell, height: LEVELS ** 3, rgba }, model), model, 0);
  const width = TILE * model.cycle;
  const thresholdAt = bayerThresholds(TILE, model);
  const thresholds = new Float32Array(TILE * width).map((_, at) => thresholdAt(at % width, Math.floor(at / width)));
  const mix = mixerFor(model);
  const requests = wanted.slice();
  for (let at = 0; at < requests.length; at += 3) {
    for (let round = 0; round < ROUNDS; round++) {
      const shown = shownFor(mix(requests[at], requests[at + 1], requests[at + 2]), model, thresholds);
      for (let channel = 0; channel < 3; channel++)
        requests[at + channel] += GAIN * (wanted[at + channel] - shown[channel]);
    }
  }
  return requests;
}

const requestTables = new WeakMap<CellModel, Float32Array>();

/** The colour to ask for at each cell. A colour monitor dims and tints short runs, and this makes up for it. */
export function calibratedColours(picture: Picture, model: CellModel): Float32Array {
  if (model.isMonochrome) return cellColours(picture, model);
  const requests = requestTables.get(model) ?? measureRequests(model);
  requestTables.set(model, requests);
  const { rgba } = picture;
  const colours = new Float32Array((rgba.length / 4 / model.dotsPerCell) * 3);
  const fractions = [0, 0, 0];
  for (let cell = 0; cell * 3 < colours.length; cell++) {
    const left = cell * model.dotsPerCell * 4;
    const right = left + (model.dotsPerCell - 1) * 4;
    let lowest = 0;
    for (let channel = 2; channel >= 0; channel--) {
      const light = Math.max(0, (rgba[left + channel] + rgba[right + channel]) / 2);
      const level = Math.min(LEVELS - 2, Math.floor(Math.sqrt(light) * (LEVELS - 1)));
      fractions[channel] = (light * (LEVELS - 1) ** 2 - level * level) / (2 * level + 1);
      lowest = lowest * LEVELS + level;
    }
    for (let corner = 0; corner < 8; corner++) {
      let weight = 1;
      for (let axis = 0; axis < 3; axis++) weight *= (corner >> axis) & 1 ? fractions[axis] : 1 - fractions[axis];
      const node = lowest + (corner & 1) + LEVELS * (((corner >> 1) & 1) + LEVELS * (corner >> 2));
      for (let channel = 0; channel < 3; channel++)
        colours[cell * 3 + channel] += weight * requests[node * 3 + channel];
    }
  }
  return colours;
}
