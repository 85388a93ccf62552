import { moved, type Size } from '../basics/geometry.js';
import { framingSchema, type OverlayOptions, overlaySchema } from '../contract/options/picture.js';
import { invalidOptions } from '../contract/problems.js';
import { layOnCanvas } from '../edit/background.js';
import { type Canvas, layOut } from '../edit/framing/layout.js';
import type { Layer } from '../edit/layer.js';
import type { Source } from '../edit/source.js';
import { frameSource } from './clip.js';

function refuseWithoutOverlay(options: OverlayOptions): void {
  const given = Object.keys(overlaySchema.shape).filter((name) => options[name as keyof OverlayOptions] !== undefined);
  if (given.length === 0) return;
  throw invalidOptions(given.map((field) => ({ field, message: `${field} has no effect without an overlay.` })));
}

/** The overlay, if there is one, in its place on a transparent canvas. */
export async function placeOverlay(
  overlay: Source | undefined,
  options: OverlayOptions,
  { width, height, pixelArt }: Canvas,
  framer = frameSource,
): Promise<Layer | undefined> {
  if (!overlay) return void refuseWithoutOverlay(options);
  const { overlayFit: fit, overlayPosition: position, overlaySize = 100 } = options;
  const side = (length: number): number => Math.max(1, Math.round((length * overlaySize) / 100));
  const box: Size = { width: side(width), height: side(height) };
  const framing = framingSchema.parse({ fit, position });
  const { layer, target } = await framer(overlay, framing, { ...box, pixelArt });
  const place = layOut(box, { width, height, pixelArt: false }, { ...framing, fit: 'none' }).target;
  return layOnCanvas(layer, moved(target, place.left, place.top), { width, height });
}
