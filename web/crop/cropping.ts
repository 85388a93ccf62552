import { areaOf, type Rect, type Size } from '../../src/pipeline/index.js';
import type { Values } from '../options/schema.js';
import { setValues, state } from '../state/state.js';
import { showSourceHint } from '../views/source.js';
import { boxOf, cropText, movedBox, shapedBox } from './box.js';
import { onCrop, showCropping } from './cropper.js';
import { shapeOf } from './shape.js';

/** Rounding to whole pixels loses less than this leaves. */
const NEARLY_ALL = 0.995;

let framed: { readonly picture: Size; readonly window: Rect } | undefined;

/** The box follows the settings at once, without waiting for the conversion. */
export function showCrop(): void {
  const { values, work } = state.present;
  if (!framed || work?.kind !== 'picture') return;
  const { picture, window } = framed;
  const [crop, shape] = [boxOf(values.crop), shapeOf(values)];
  const uncrop = crop && { label: 'Remove the crop', run: () => setValues({ crop: undefined }) };
  if (!shape) {
    showCropping(undefined);
    showSourceHint('A sheet is cut into its cells, so there is no box to drag.', uncrop);
    return;
  }
  const isInUse = crop !== undefined || areaOf(window) < NEARLY_ALL * areaOf(picture);
  const fits = crop && crop.width <= picture.width && crop.height <= picture.height;
  const box = fits ? movedBox(crop, 0, 0, picture) : window;
  showCropping({ picture, shape, box, isInUse });
  const filling = shapedBox(window, { picture, shape });
  const hasBars = !crop && values.fit === undefined && areaOf(filling) < NEARLY_ALL * areaOf(window);
  const fill = { label: 'Fill the screen', run: () => setValues({ crop: cropText(filling) }) };
  showSourceHint('Drag the box or its corners to crop.', hasBars ? fill : uncrop);
}

/** `window` is the part of the picture that is on the screen. */
export function showCropOf(picture: Size, window: Rect): void {
  framed = { picture, window };
  showCrop();
}

/** Changes that give the screen another shape take the crop with them. */
export function keepingCropInShape(changes: Values): Values {
  const { values } = state.present;
  const [crop, shape] = [boxOf(values.crop), shapeOf({ ...values, ...changes })];
  if (!framed || !crop || 'crop' in changes || shape === shapeOf(values)) return changes;
  return { ...changes, crop: shape && cropText(shapedBox(crop, { picture: framed.picture, shape })) };
}

onCrop((box, isUnderWay) => setValues({ crop: cropText(box) }, isUnderWay));
