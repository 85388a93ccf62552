import { cropText, shapedBox } from '../crop/box.js';
import { shapeOf } from '../crop/shape.js';
import type { Values } from '../options/schema.js';

export interface Sample {
  /** Its name in the page's `samples/` folder. */
  readonly name: string;
  /** The settings that it starts with, beside those that the visitor has chosen. */
  framing?(chosen: Values): Values;
}

const PHOTO_SIZE = { width: 512, height: 512 };

/** The photo is framed as the welcome picture is, by a crop, which neither a link nor the next picture inherits. */
function topOfPhoto(chosen: Values): Values {
  const box = shapedBox({ left: 0, top: 0, ...PHOTO_SIZE }, { picture: PHOTO_SIZE, shape: shapeOf(chosen) ?? 1 });
  return chosen.fit ? {} : { crop: cropText({ ...box, top: 0 }) };
}

/** By the id of the button that opens each. */
export const SAMPLES: Readonly<Record<string, Sample>> = {
  'sample-photo': { name: 'astronaut.jpg', framing: topOfPhoto },
  'sample-logo': { name: 'kite.png' },
  'sample-clip': { name: 'orbit.gif' },
};
