import { moved, type Rect, type Size, stretched, wholeOf } from '../../basics/geometry.js';
import type { FramingOptions } from '../../contract/options/picture.js';
import { invalidOptions } from '../../contract/problems.js';
import type { Source, View } from '../source.js';
import { beforeTurning, chosenOrientation, combined, type Orientation, turnedSize } from './orientation.js';

/** A source after `crop`, `rotate` and `flip`. These are only geometry, so that its pixels are resampled just once. */
export interface Turned extends Size {
  /** From the stored pixels to this picture. */
  readonly orientation: Orientation;
  /** Where a part of this picture lies in the upright, uncropped one. */
  upright(part: Rect): Rect;
  /** The stored pixels of a part, good for drawing it at the size of `detail`. */
  view(part: Rect, detail: Size, isNearest: boolean): Promise<View>;
}

function cropOf(upright: Size, crop: string | undefined): Rect {
  if (crop === undefined) return wholeOf(upright);
  const [left, top, width, height] = crop.split(',').map(Number);
  if (left + width <= upright.width && top + height <= upright.height) return { left, top, width, height };
  const message = `crop must lie within the picture, which is ${upright.width}×${upright.height}: left + width may be at most ${upright.width}, and top + height at most ${upright.height}.`;
  throw invalidOptions([{ field: 'crop', message, remedies: [{ label: 'Remove the crop', options: { crop: null } }] }]);
}

export function turn(source: Source, options: FramingOptions): Turned {
  const crop = cropOf(turnedSize(source, source.orientation), options.crop);
  const chosen = chosenOrientation(options);
  const orientation = combined(source.orientation, chosen);
  const upright = (part: Rect): Rect => moved(beforeTurning(part, crop, chosen), crop.left, crop.top);
  return {
    ...turnedSize(crop, chosen),
    orientation,
    upright,
    view: (part, detail, isNearest) =>
      source.view({
        window: beforeTurning(upright(part), source, source.orientation),
        detail: turnedSize(detail, orientation),
        isNearest,
      }),
  };
}

/** Decodes the picture once, at `times` its size if it is a drawing, and gives a way to cut parts out of it. */
export async function cutter(picture: Turned, times: number, isNearest: boolean): Promise<(part: Rect) => Turned> {
  const detail = { width: picture.width * times, height: picture.height * times };
  const { bitmap, window } = await picture.view(wholeOf(picture), detail, isNearest);
  const stored = turnedSize(picture, picture.orientation);
  return (cell) => ({
    ...picture,
    width: cell.width,
    height: cell.height,
    upright: (part) => picture.upright(moved(part, cell.left, cell.top)),
    view: async (part) => {
      const inStored = beforeTurning(moved(part, cell.left, cell.top), stored, picture.orientation);
      return { bitmap, window: moved(stretched(inStored, stored, window), window.left, window.top) };
    },
  });
}
