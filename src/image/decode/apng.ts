import { areaOf, type Rect, type Size } from '../geometry.js';
import { type ApngFrame, frameAsPng } from '../headers/apng.js';
import type { Chunk } from '../headers/png.js';
import { decodeLeniently } from './leniency.js';
import { toBitmap } from './pixels.js';
import type { Bitmap, Reading } from './source.js';

interface Apng extends Size {
  readonly chunks: Chunk[];
  readonly frames: ApngFrame[];
}

function blendRow(under: Uint8Array, over: Uint8Array): void {
  for (let index = 0; index < over.length; index += 4) {
    const top = over[index + 3];
    if (top === 0) continue;
    const bottom = (under[index + 3] * (255 - top)) / 255;
    for (let byte = index; byte < index + 3; byte++) {
      under[byte] = (over[byte] * top + under[byte] * bottom) / (top + bottom) + 0.5;
    }
    under[index + 3] = top + bottom + 0.5;
  }
}

function rowsOf({ data, width }: Bitmap, rect: Rect): Uint8Array[] {
  return Array.from({ length: rect.height }, (_, row) => {
    const start = ((rect.top + row) * width + rect.left) * 4;
    return data.subarray(start, start + rect.width * 4);
  });
}

async function paint(rows: Uint8Array[], reading: Reading, { chunks }: Apng, frame: ApngFrame): Promise<void> {
  const still = { ...reading, bytes: frameAsPng(chunks, frame) };
  const { data } = await decodeLeniently(still, {}, (image) => toBitmap(image.ensureAlpha()));
  for (const [index, row] of rows.entries()) {
    const pixels = data.subarray(index * row.length, (index + 1) * row.length);
    if (frame.blends) blendRow(row, pixels);
    else row.set(pixels);
  }
}

/** The last frame, at or before this one, that owes nothing to those before it. */
function keyFrameOf(apng: Apng, wanted: number): number {
  const isWhole = (frame: ApngFrame): boolean => areaOf(frame) === areaOf(apng);
  return apng.frames.findLastIndex((frame, index, frames) => {
    if (index > wanted) return false;
    const followsClearing = index === 0 || (isWhole(frames[index - 1]) && frames[index - 1].disposal === 'clear');
    return followsClearing || (isWhole(frame) && !frame.blends && frame.disposal !== 'restore');
  });
}

/** Plays the animation as far as needed, and returns `count` frames as a viewer would show them. */
export async function playApng(reading: Reading, apng: Apng, first: number, count: number): Promise<Bitmap[]> {
  const { width, height } = apng;
  const canvas: Bitmap = { width, height, channels: 4, data: new Uint8Array(areaOf(apng) * 4) };
  const shown: Bitmap[] = [];
  for (let index = keyFrameOf(apng, first); ; index++) {
    const frame = apng.frames[index];
    if (frame.left + frame.width > width || frame.top + frame.height > height || areaOf(frame) === 0) {
      throw new Error(`Frame ${index} lies outside the picture.`);
    }
    const rows = rowsOf(canvas, frame);
    const before = frame.disposal === 'restore' ? rows.map((row) => row.slice()) : [];
    if (index >= first || frame.disposal === 'keep') await paint(rows, reading, apng, frame);
    if (index === first + count - 1) return [...shown, canvas];
    if (index >= first) shown.push({ ...canvas, data: canvas.data.slice() });
    if (frame.disposal === 'clear') for (const row of rows) row.fill(0);
    for (const [row, pixels] of before.entries()) rows[row].set(pixels);
  }
}
