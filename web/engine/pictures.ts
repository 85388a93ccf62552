import { areaOf, pixelSource, type Size, type Source } from '../../src/pipeline/index.js';
import { decodingOf } from './plain-files.js';

/** The largest canvas that Safari gives. */
const MAX_PIXELS = 4096 * 4096;
const MAX_FILE_BYTES = 100e6;
/** As many as can be framed again for each move of a drag. */
const DRAFT_PIXELS = 600_000;

export interface Opened {
  readonly id: number;
  /** The original's, which a crop is measured in. */
  readonly size: Size;
  /** A copy that is small enough to show. */
  readonly plate: ImageData;
}

interface Held {
  readonly source: Source;
  /** The same picture from fewer pixels, if it has many. */
  readonly draft?: Source;
}

const held = new Map<number, Held>();
let lastId = 0;

function pixelsOf(bitmap: ImageBitmap, maxPixels: number): ImageData {
  const scale = Math.min(1, Math.sqrt(maxPixels / areaOf(bitmap)));
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.max(1, Math.floor(side * scale)));
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser has no room for the picture.');
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

/** `original` is the size of the picture that the file is a larger or smaller copy of. */
export async function open(file: Blob, original?: Size, decoding?: ImageBitmapOptions): Promise<Opened> {
  const bitmap = await createImageBitmap(file, decoding);
  const size = original ?? { width: bitmap.width, height: bitmap.height };
  const pixels = pixelsOf(bitmap, MAX_PIXELS);
  const plate = areaOf(pixels) > DRAFT_PIXELS ? pixelsOf(bitmap, DRAFT_PIXELS) : pixels;
  bitmap.close();
  const [source, small] = [pixelSource(pixels, size), pixelSource(plate, size)];
  // A tight crop is few enough of the full picture's pixels.
  const view: Source['view'] = (request) => (areaOf(request.window) > DRAFT_PIXELS ? small : source).view(request);
  held.set(++lastId, { source, draft: plate === pixels ? undefined : { ...source, view } });
  return { id: lastId, size, plate };
}

/** Undefined for a file that is better left to the service, which can also say what is wrong with it. */
export async function openPlain(file: File): Promise<Opened | undefined> {
  if (file.size > MAX_FILE_BYTES) return undefined;
  const decoding = decodingOf(new Uint8Array(await file.arrayBuffer()));
  return decoding && open(file, undefined, decoding).catch(() => undefined);
}

export function close(id: number): void {
  held.delete(id);
}

export function heldAs(id: number): Held {
  const found = held.get(id);
  if (!found) throw new Error('The picture is no longer open.');
  return found;
}
