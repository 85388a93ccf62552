import { enclosing, moved } from '../../basics/geometry.js';
import { bytesOfColour } from '../layer.js';
import type { View } from '../source.js';

/** A copy of the view in which pixels of exactly this colour are transparent, or undefined if there are none. */
export function withoutColour({ bitmap, window }: View, colour: string): View | undefined {
  const [red, green, blue] = bytesOfColour(colour);
  const { left, top, width, height } = enclosing(window, bitmap);
  const { channels, data: from } = bitmap;
  const data = new Uint8Array(4 * width * height);
  let isFound = false;
  for (let y = top, out = 0; y < top + height; y++) {
    for (let x = 0, at = (y * bitmap.width + left) * channels; x < width; x++, at += channels, out += 4) {
      if (from[at] === red && from[at + 1] === green && from[at + 2] === blue) {
        isFound = true;
        continue;
      }
      data[out] = from[at];
      data[out + 1] = from[at + 1];
      data[out + 2] = from[at + 2];
      data[out + 3] = channels === 4 ? from[at + 3] : 255;
    }
  }
  return isFound ? { bitmap: { width, height, channels: 4, data }, window: moved(window, -left, -top) } : undefined;
}
