import { DOTS_PER_ROW } from '../../apple2/screen/memory.js';
import { type Rect, type Size, wholeOf } from '../../basics/geometry.js';
import type { Warning } from '../../basics/warning.js';
import type { FramingOptions } from '../../contract/options/picture.js';
import type { Layer } from '../layer.js';
import { type Focus, findSubject, thumbnailSize } from './attention.js';
import { withoutColour } from './colour-key.js';
import { type Canvas, centredOn, layOut } from './layout.js';
import { guessPixelAspect } from './pixel-shape.js';
import { type Method, resample } from './resample.js';
import { readScreenshot } from './screenshot.js';
import type { Turned } from './turned.js';

export type Framing = FramingOptions & { readonly transparent?: string };

export interface Framed {
  readonly layer: Layer;
  readonly canvas: Canvas;
  /** Where the layer goes on the canvas, in HGR pixels. */
  readonly target: Rect;
  /** The part that is shown, in pixels of the upright picture. */
  readonly window: Rect;
  /** What `position=attention` found. */
  readonly focus?: Focus;
  /** Whether any pixel had the colour that `transparent` names. */
  readonly hasKey: boolean;
  /** The `pixelAspect` that was used unasked. */
  readonly pixelAspect?: string;
  readonly hint?: Warning;
}

function methodFor(window: Rect, size: Size, canvas: Canvas, options: FramingOptions): Method {
  if (canvas.pixelArt) return 'art';
  const isOnGrid = Number.isInteger(size.width / window.width) && Number.isInteger(size.height / window.height);
  return options.pixelAspect && isOnGrid ? 'nearest' : options.resample;
}

async function draw(
  picture: Turned,
  { window, size, method }: { window: Rect; size: Size; method: Method },
  canvas: Canvas,
  key?: string,
): Promise<Pick<Framed, 'layer' | 'hasKey'>> {
  // A row is as tall as two dots are wide.
  const detail = { width: size.width, height: 2 * size.height };
  const decoded = await picture.view(window, detail, method !== 'smooth' || key !== undefined);
  const keyed = key === undefined ? undefined : withoutColour(decoded, key);
  const view = keyed ?? decoded;
  const shot = picture.orientation.transpose ? undefined : readScreenshot(view, size, canvas);
  const layer = resample(shot?.view ?? view, picture.orientation, size, shot?.isDots ? 'nearest' : method);
  return { layer, hasKey: keyed !== undefined };
}

/** Fits a picture to the canvas. With a `focus`, `position=attention` looks there and not for a subject of its own. */
export async function framePicture(picture: Turned, given: Framing, canvas: Canvas, focus?: Focus): Promise<Framed> {
  const isScreen = 2 * canvas.width === DOTS_PER_ROW;
  const { chosen, hint } = isScreen && !canvas.pixelArt ? guessPixelAspect(picture, canvas.grid, given) : {};
  const options = chosen ? { ...given, pixelAspect: chosen } : given;
  const { window: centred, target } = layOut(picture, canvas, options);

  const shown = { width: centred.width / picture.width, height: centred.height / picture.height };
  if (!focus && options.position === 'attention' && shown.width * shown.height < 1) {
    const whole = { window: wholeOf(picture), size: thumbnailSize(picture), method: 'smooth' } as const;
    focus = findSubject((await draw(picture, whole, canvas, options.transparent)).layer, shown);
  }
  const window = focus ? centredOn(centred, focus.x * picture.width, focus.y * picture.height, picture) : centred;

  const size = { width: 2 * target.width, height: target.height };
  const method = methodFor(window, size, canvas, options);
  const drawn = await draw(picture, { window, size, method }, canvas, options.transparent);
  return { ...drawn, canvas, target, window: picture.upright(window), focus, pixelAspect: chosen, hint };
}
