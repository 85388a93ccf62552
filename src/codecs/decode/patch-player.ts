import { areaOf, type Rect, type Size } from '../../basics/geometry.js';
import type { Bitmap } from '../../edit/source.js';
import { checkPixels } from '../errors.js';
import type { Patch } from '../headers/patch.js';
import { Warnings } from '../warnings.js';
import type { Reading } from './decoder.js';
import { sharedWithRecent } from './decoder.js';
import { decodeLeniently } from './leniency.js';
import { toBitmap } from './pixels.js';

interface Animation extends Size {
  readonly patches: readonly Patch[];
}

/** The canvas as it stands before frame `next` is painted, and what has been amiss since the key frame. */
interface Position {
  next: number;
  readonly canvas: Bitmap;
  readonly warnings: Warnings;
}

function blendRow(under: Uint8Array, over: Uint8Array): void {
  for (let index = 0; index < under.length; index += 4) {
    const top = over[index + 3];
    if (top === 0) continue;
    const bottom = (under[index + 3] * (255 - top)) / 255;
    for (let byte = index; byte < index + 3; byte++) {
      under[byte] = (over[byte] * top + under[byte] * bottom) / (top + bottom) + 0.5;
    }
    under[index + 3] = top + bottom + 0.5;
  }
}

/** The canvas's rows under a patch, less whatever overhangs its edges. */
function rowsOf({ data, width, height }: Bitmap, rect: Rect): Uint8Array[] {
  const length = 4 * Math.min(rect.width, width - rect.left);
  return Array.from({ length: length > 0 ? Math.min(rect.height, height - rect.top) : 0 }, (_, row) => {
    const start = ((rect.top + row) * width + rect.left) * 4;
    return data.subarray(start, start + length);
  });
}

async function paint(rows: Uint8Array[], reading: Reading, patch: Patch): Promise<void> {
  if (rows.length === 0) return;
  checkPixels(patch, reading.maxPixels);
  const still = { ...reading, bytes: patch.asStill() };
  const { data, width, height } = await decodeLeniently(still, {}, (image) => toBitmap(image.ensureAlpha()));
  if (width !== patch.width || height !== patch.height) throw new Error('A frame is not the size that it states.');
  for (const [index, row] of rows.entries()) {
    const pixels = data.subarray(index * width * 4, index * width * 4 + row.length);
    if (patch.blends) blendRow(row, pixels);
    else row.set(pixels);
  }
}

/** The last frame, at or before this one, that owes nothing to those before it. */
function keyFrameOf({ patches, width, height }: Animation, wanted: number): number {
  const isWhole = (patch: Patch): boolean =>
    patch.left === 0 && patch.top === 0 && patch.width >= width && patch.height >= height;
  return patches.findLastIndex((patch, index) => {
    if (index > wanted) return false;
    const followsClearing = index === 0 || (isWhole(patches[index - 1]) && patches[index - 1].disposal === 'clear');
    return followsClearing || (isWhole(patch) && !patch.blends && patch.disposal !== 'restore');
  });
}

async function playTo(wanted: number, position: Position, { patches }: Animation, reading: Reading): Promise<Bitmap> {
  const { canvas, warnings } = position;
  let shown = canvas;
  for (; position.next <= wanted; position.next++) {
    const patch = patches[position.next];
    const isWanted = position.next === wanted;
    const rows = rowsOf(canvas, patch);
    const before = patch.disposal === 'restore' ? rows.map((row) => row.slice()) : [];
    if (isWanted || patch.disposal === 'keep') await paint(rows, { ...reading, warnings }, patch);
    if (isWanted) shown = { ...canvas, data: canvas.data.slice() };
    if (patch.disposal === 'clear') for (const row of rows) row.fill(0);
    for (const [row, pixels] of before.entries()) rows[row].set(pixels);
  }
  return shown;
}

/**
 * Gives the frames of a GIF, APNG or WebP as a viewer shows them. It carries on from the frame last asked for, so
 * frames taken in order cost one patch each.
 */
export function patchPlayer(reading: Reading, animation: Animation): (frame: number) => Promise<Bitmap> {
  const { width, height } = animation;
  const paused = sharedWithRecent<{ position?: Position }>(reading, 'patches', () => ({}));
  return async (frame) => {
    const keyFrame = keyFrameOf(animation, frame);
    let { position } = paused;
    // Taken while in use, so that neither a failure nor a second caller finds it half painted.
    paused.position = undefined;
    if (!position || position.next <= keyFrame || position.next > frame) {
      const canvas: Bitmap = { width, height, channels: 4, data: new Uint8Array(areaOf(animation) * 4) };
      position = { next: keyFrame, canvas, warnings: new Warnings() };
    }
    const shown = await playTo(frame, position, animation, reading);
    reading.warnings.addAll(position.warnings);
    paused.position = position;
    return shown;
  };
}
