import type { Sharp } from 'sharp';
import { areaOf, enclosing, moved, type Size, stretched } from '../geometry.js';
import type { Bitmap, View, ViewRequest } from './source.js';

/** The most pixels that are held at once for resampling: 64 MB with alpha. */
export const MAX_HELD_PIXELS = 16e6;

/** The inks' plain complements, as browsers show them. A press profile would turn full black into dark grey. */
function fromInks(inks: Uint8Array, size: Size, inkChannels: number): Bitmap {
  const data = new Uint8ClampedArray(areaOf(size) * 4);
  for (let ink = 0, out = 0; out < data.length; ink += inkChannels, out += 4) {
    const paper = 1 - inks[ink + 3] / 255;
    for (let channel = 0; channel < 3; channel++) data[out + channel] = (255 - inks[ink + channel]) * paper;
    data[out + 3] = inkChannels > 4 ? inks[ink + 4] : 255;
  }
  return { ...size, channels: 4, data: new Uint8Array(data.buffer) };
}

export async function toBitmap(image: Sharp, isPlainCmyk = false): Promise<Bitmap> {
  if (isPlainCmyk) image.pipelineColourspace('cmyk');
  const output = image.toColourspace(isPlainCmyk ? 'cmyk' : 'srgb').raw();
  const { data, info } = await output.toBuffer({ resolveWithObject: true });
  const size = { width: info.width, height: info.height };
  if (isPlainCmyk) return fromInks(data, size, info.channels);
  if (info.channels !== 3 && info.channels !== 4) throw new Error(`The picture has ${info.channels} channels.`);
  return { ...size, channels: info.channels, data };
}

/** How many times smaller a source could be and still have the detail asked for. */
export function spareDetail({ window, detail }: ViewRequest): number {
  return Math.min(window.width / detail.width, window.height / detail.height);
}

/** Decodes a picture of size `full`, which `image` resizes to `reduced`. */
export async function viewOf(
  image: Sharp,
  { full, reduced, isPlainCmyk }: { full: Size; reduced: Size; isPlainCmyk?: boolean },
  request: ViewRequest,
): Promise<View> {
  const window = stretched(request.window, full, reduced);
  // Reading it all, where that is affordable, finds damage outside the window too.
  if (areaOf(reduced) <= MAX_HELD_PIXELS) return { bitmap: await toBitmap(image, isPlainCmyk), window };
  const part = enclosing(window, reduced);
  return { bitmap: await toBitmap(image.extract(part), isPlainCmyk), window: moved(window, -part.left, -part.top) };
}
