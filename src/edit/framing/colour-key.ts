import { enclosing, moved } from '../../basics/geometry.js';
import { bytesOfColour } from '../layer.js';
import type { Samples, View } from '../source.js';

function withoutMatches({ bitmap, window }: View, compared: Samples, colour: string): View | undefined {
  const [red, green, blue] = bytesOfColour(colour);
  const { channels: step, data: samples } = compared;
  const shift = 8 * samples.BYTES_PER_ELEMENT - 8;
  const { left, top, width, height } = enclosing(window, bitmap);
  const { channels, data: from } = bitmap;
  const data = new Uint8Array(4 * width * height);
  let isFound = false;
  for (let y = top, out = 0; y < top + height; y++) {
    for (let x = 0, pixel = y * bitmap.width + left; x < width; x++, pixel++, out += 4) {
      const sample = pixel * step;
      if (
        samples[sample] >> shift === red &&
        samples[sample + 1] >> shift === green &&
        samples[sample + 2] >> shift === blue
      ) {
        isFound = true;
        continue;
      }
      const at = pixel * channels;
      data[out] = from[at];
      data[out + 1] = from[at + 1];
      data[out + 2] = from[at + 2];
      data[out + 3] = channels === 4 ? from[at + 3] : 255;
    }
  }
  return isFound ? { bitmap: { width, height, channels: 4, data }, window: moved(window, -left, -top) } : undefined;
}

/**
 * A copy of the view in which pixels of exactly this colour are transparent, or undefined if there are none. The colour
 * is the one that the file stores or, if no pixel has that, the one that its profile makes a screen show.
 */
export function withoutColour(view: View, colour: string): View | undefined {
  const { stored } = view.bitmap;
  return (stored && withoutMatches(view, stored, colour)) ?? withoutMatches(view, view.bitmap, colour);
}
