import { resolveOptions } from '../../src/contract/options/resolve.js';
import { bitmapSource } from '../../src/edit/source.js';
import { convertClip } from '../../src/pipeline/pipeline.js';
import { type Drawing, rowsOf } from '../support/picture-writers.js';

export function pixelsOf(drawing: Drawing) {
  return { width: drawing.width, height: drawing.height, data: Buffer.concat(rowsOf(drawing, [0, 1, 2, 3])) };
}

/** An animation in memory, which notes how it is read. */
export function clipOf(drawings: Drawing[], delayMs = 100) {
  const log = { opened: [], played: [], plays: 0, isStopped: false };
  const sourceOf = (frame) => bitmapSource({ ...pixelsOf(drawings[frame]), channels: 4 });
  return {
    log,
    delaysMs: drawings.map(() => delayMs),
    isAnimation: drawings.length > 1,
    open: async (frame) => log.opened.push(frame) && sourceOf(frame),
    async *play(frames) {
      log.plays++;
      try {
        for (const frame of frames) yield log.played.push(frame) && sourceOf(frame);
      } finally {
        log.isStopped = true;
      }
    },
  };
}

export async function run(clip, options = {}, controls = {}) {
  const outcome = await convertClip(Array.isArray(clip) ? clipOf(clip) : clip, resolveOptions(options), controls);
  const length = outcome.bytes.length / (outcome.delaysMs?.length ?? 1);
  const frames = (outcome.delaysMs ?? [0]).map((_, index) => outcome.bytes.slice(index * length, (index + 1) * length));
  return { ...outcome, frames, codes: outcome.warnings.map(({ code }) => code) };
}

export const differences = (a, b) => a.reduce((count, byte, at) => count + Number(byte !== b[at]), b.length - a.length);

/** Smooth shades, as a photo has. */
export const shades = (x, y) => [40 + 2 * x, 200 - 3 * y, 128 + Math.round(90 * Math.sin((x + y) / 9))];
export const photo = (colourAt = shades): Drawing => ({ width: 70, height: 48, colourAt });
