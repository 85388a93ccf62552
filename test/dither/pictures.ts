import sharp from 'sharp';
import { drawRows } from '../../src/apple2/display/displays.js';
import { MODES } from '../../src/apple2/modes/modes.js';
import { LINEAR_OF_BYTE } from '../../src/basics/srgb.js';
import { ALGORITHMS, resolveTuning } from '../../src/dither/algorithms/algorithms.js';

export const BLACK = [0, 0, 0];
export const WHITE = [255, 255, 255];

/** Each solid colour as a composite monitor shows it, and its bytes for even and odd columns. */
export const SOLIDS = {
  black: { colour: BLACK, bytes: [0x00, 0x00] },
  white: { colour: WHITE, bytes: [0x7f, 0x7f] },
  violet: { colour: [239, 11, 255], bytes: [0x55, 0x2a] },
  green: { colour: [15, 244, 0], bytes: [0x2a, 0x55] },
  blue: { colour: [0, 177, 255], bytes: [0xd5, 0xaa] },
  orange: { colour: [255, 78, 0], bytes: [0xaa, 0xd5] },
};

export const targetOf = ({ video = 'hgr', ...changes } = {}) => ({
  video: MODES[video].video,
  display: 'ntsc',
  palette: 'applewin',
  ...changes,
});

/** `colourAt(dot, y)` gives sRGB bytes, and perhaps an alpha of 0–1. */
export function paint(height, colourAt, width = 560) {
  const rgba = new Float32Array(width * height * 4);
  for (let at = 0; at < width * height; at++) {
    const [red, green, blue, alpha = 1] = colourAt(at % width, Math.floor(at / width));
    rgba.set([LINEAR_OF_BYTE[red], LINEAR_OF_BYTE[green], LINEAR_OF_BYTE[blue], alpha], at * 4);
  }
  return { width, height, rgba };
}

export const colourIn = ({ width, rgb }, dot, y) => [...rgb.subarray((y * width + dot) * 3, (y * width + dot + 1) * 3)];

/** The sample photo, filling the screen. */
export async function samplePicture() {
  const file = new URL('../../samples/astronaut.jpg', import.meta.url).pathname;
  const rgb = await sharp(file).resize(560, 384, { position: 'top' }).raw().toBuffer();
  const [upper, lower] = [0, 1].map((half) => paint(192, (dot, y) => colourIn({ width: 560, rgb }, dot, 2 * y + half)));
  return { ...upper, rgba: upper.rgba.map((light, at) => (light + lower.rgba[at]) / 2) };
}

export const rowsOf = ({ width, rgba }, top, height) => ({
  width,
  height,
  rgba: rgba.subarray(top * width * 4, (top + height) * width * 4),
});

export function taskFor(name, picture, { tuning = {}, onProgress = () => {}, ...changes } = {}) {
  const target = targetOf(changes);
  return { picture, target, tuning: resolveTuning(name, tuning, target), onProgress };
}

export function convert(name, picture, settings) {
  const task = taskFor(name, picture, settings);
  const { rows, warnings = [] } = ALGORITHMS[name].dither(task);
  return { rows, warnings, shown: drawRows(rows, task.target) };
}

/** The mean linear red, green and blue of a raster, or of a box in it. */
export function meanLight(raster, { left = 0, right = raster.width, top = 0, bottom = raster.height } = {}) {
  const sum = [0, 0, 0];
  for (let y = top; y < bottom; y++) {
    for (let dot = left; dot < right; dot++) {
      for (const [channel, byte] of colourIn(raster, dot, y).entries()) sum[channel] += LINEAR_OF_BYTE[byte];
    }
  }
  return sum.map((light) => light / ((right - left) * (bottom - top)));
}
