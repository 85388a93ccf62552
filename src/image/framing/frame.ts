import type { FramingOptions } from '../../contract/options/picture.js';
import { invalidOptions } from '../../contract/problems.js';
import type { Source } from '../decode/source.js';
import { moved, type Rect, type Size, wholeOf } from '../geometry.js';
import { windowOnSubject } from './attention.js';
import { type Canvas, layOut } from './layout.js';
import { beforeTurning, chosenOrientation, combined, turnedSize } from './orientation.js';
import { type Layer, resample } from './resample.js';
import type { Filter } from './taps.js';

export interface Framed {
  readonly layer: Layer;
  /** Where the layer goes on the canvas, in HGR pixels. */
  readonly target: Rect;
}

function cropOf(upright: Size, crop: string | undefined): Rect {
  if (crop === undefined) return wholeOf(upright);
  const [left, top, width, height] = crop.split(',').map(Number);
  if (left + width <= upright.width && top + height <= upright.height) return { left, top, width, height };
  const message = `crop must lie within the picture, which is ${upright.width}×${upright.height}: left + width may be at most ${upright.width}, and top + height at most ${upright.height}.`;
  throw invalidOptions([{ field: 'crop', message }]);
}

/** Crops, turns and fits a source. The steps are worked out as geometry, so its pixels are resampled only once. */
export async function frameSource(source: Source, options: FramingOptions, canvas: Canvas): Promise<Framed> {
  const crop = cropOf(turnedSize(source, source.orientation), options.crop);
  const turn = chosenOrientation(options);
  const orientation = combined(source.orientation, turn);
  const picture = turnedSize(crop, turn);

  const draw = async (window: Rect, size: Size, filter: Filter): Promise<Layer> => {
    const upright = moved(beforeTurning(window, crop, turn), crop.left, crop.top);
    const view = await source.view({
      window: beforeTurning(upright, source, source.orientation),
      // A row is as tall as two dots are wide.
      detail: turnedSize({ width: size.width, height: 2 * size.height }, orientation),
      isNearest: filter !== 'smooth',
    });
    return resample(view, orientation, size, filter);
  };

  const { window, target } = layOut(picture, canvas, options);
  const shown =
    options.position === 'attention'
      ? await windowOnSubject(window, picture, (size) => draw(wholeOf(picture), size, 'smooth'))
      : window;
  const filter = canvas.pixelArt ? 'art' : options.resample;
  return { layer: await draw(shown, { width: 2 * target.width, height: target.height }, filter), target };
}
