import type { PictureOptions } from '../contract/options/picture.js';
import { invalidOptions } from '../contract/problems.js';
import type { Picture, Warning } from '../core/picture.js';
import { adjust } from './adjust/adjust.js';
import { isBlank, isOpaque, layOnCanvas, wouldBlackHide } from './background.js';
import { openPicture } from './decode/open.js';
import { type Framed, frameSource } from './framing/frame.js';
import type { Canvas } from './framing/layout.js';
import type { Layer } from './framing/resample.js';
import { framesDropped, type WarningCode, warningOf } from './warnings.js';

export type { Canvas };

function checkFrame(frame: number, count: number): void {
  if (frame < count) return;
  const range = count === 1 ? '0: the picture has only one' : `from 0 to ${count - 1}: the picture has ${count}`;
  throw invalidOptions([{ field: 'frame', message: `frame must be ${range}.` }]);
}

/** Decodes, frames and adjusts a picture, and lays it over its background, ready to dither. */
export async function preparePicture(
  bytes: Uint8Array,
  options: PictureOptions,
  canvas: Canvas,
  { maxPixels }: { maxPixels: number },
): Promise<{ picture: Picture; warnings: Warning[] }> {
  const codes = new Set<WarningCode>();
  const file = await openPicture(bytes, { maxPixels, tolerant: options.tolerant, warnings: codes });
  const count = file.delaysMs.length;
  checkFrame(options.frame, count);

  const draw = async (frame: number): Promise<Framed> => {
    const { layer, target } = await frameSource(await file.open(frame), options, canvas);
    return { layer: adjust(layer, options), target };
  };
  const framed = await draw(options.frame);

  // Every frame of an animation is judged by the same one, so that the background cannot flicker.
  const typicalLayer = async (): Promise<Layer> => {
    if (!file.isAnimation) return framed.layer;
    let { layer } = options.frame === 0 ? framed : await draw(0);
    for (let frame = 1; frame < count && isBlank(layer); frame *= 2) ({ layer } = await draw(frame));
    return layer;
  };
  let { background } = options;
  if (background === 'auto') {
    const needsWhite = !isOpaque(framed.layer) && wouldBlackHide(await typicalLayer());
    if (needsWhite) codes.add('background-white');
    background = needsWhite ? '#ffffff' : '#000000';
  }

  if (codes.has('truncated')) codes.delete('irregular-file');
  const warnings = [...codes].map(warningOf);
  if (count > 1) warnings.push(framesDropped(options.frame, count, file.isAnimation));
  return { picture: layOnCanvas(framed, background, canvas), warnings };
}
