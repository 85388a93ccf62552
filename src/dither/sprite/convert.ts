import { packRow } from '../../apple2/screen/dots.js';
import { COLUMNS, DOTS_PER_ROW, PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import type { Warning } from '../../basics/warning.js';
import type { Algorithm, DitherTask } from '../algorithm.js';
import { coversPixel, placeOnCanvas } from './canvas.js';
import { ditherAlone } from './dither.js';
import { type SpriteShape, type SpriteShift, spriteLayout, spriteShifts } from './layout.js';
import { moveRows } from './move.js';

/** A byte with no lit pixel has no use for bit 7, so it leaves the background's. */
function cutOut(bytes: Uint8Array, opaque: Uint8Array, start: number, { picture, mask }: SpriteShift): void {
  for (const [column, covered] of opaque.entries()) {
    const isLit = (bytes[column] & covered) !== 0;
    const owned = isLit ? covered | 0x80 : covered;
    picture[start + column] = bytes[column] & owned;
    if (mask) mask[start + column] = ~owned;
  }
}

/** Warnings count columns on the screen, so they say where on it the sprite was. */
function situate(warnings: readonly Warning[], column: number, shift: number): Warning[] {
  const where = column + shift > 0 ? `With the sprite at byte column ${column}, shift ${shift}: ` : '';
  return warnings.map((warning) => ({ ...warning, message: where + warning.message }));
}

/**
 * Converts a picture of 2 × `shape.width` dots by `shape.height` rows. It is dithered once, and the other shifts are
 * made to look like that one, so that the sprite does not shimmer as it moves.
 */
export function convertSprite(
  task: DitherTask,
  shape: SpriteShape,
  algorithm: Algorithm,
): { bytes: Uint8Array; warnings: readonly Warning[] } {
  const { picture, target, onProgress } = task;
  const { bytesPerRow, placings, shifts, cellBytes } = spriteLayout(shape);
  const bytes = new Uint8Array(cellBytes);
  const warnings: Warning[] = [];
  let unshifted: Uint8Array | undefined;

  for (const [index, planes] of spriteShifts(bytes, shape).entries()) {
    const { column, shift } = planes;
    const left = column * PIXELS_PER_BYTE + shift;
    const source = placeOnCanvas(picture, left, DOTS_PER_ROW);
    const report = (fraction: number): void => onProgress((index + fraction) / shifts);
    let rows = unshifted;
    if (!rows || algorithm.isExact) {
      const dithered = algorithm.isExact
        ? algorithm.dither({ ...task, picture: source, onProgress: report })
        : ditherAlone({ ...task, onProgress: report }, left, algorithm);
      const fresh = dithered.warnings?.filter(({ code }) => !warnings.some((known) => known.code === code));
      warnings.push(...situate(fresh ?? [], column, shift));
      rows = dithered.rows;
    }
    if (!algorithm.isExact) rows = moveRows(rows, left - placings[0].column * PIXELS_PER_BYTE, source, target);
    unshifted ??= rows;
    for (let y = 0; y < shape.height; y++) {
      const opaque = packRow(
        bytesPerRow,
        (x) => Number(coversPixel(picture, x - shift, y)),
        () => 0,
      );
      cutOut(rows.subarray(y * COLUMNS + column), opaque, y * bytesPerRow, planes);
    }
    report(1);
  }
  return { bytes, warnings };
}
