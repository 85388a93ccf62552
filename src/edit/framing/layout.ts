import { clamp, type Rect, type Size, wholeOf } from '../../basics/geometry.js';
import type { FramingOptions } from '../../contract/options/picture.js';
import { statedPixelAspect } from './pixel-shape.js';

/** What the picture is fitted to, in HGR pixels. */
export interface Canvas extends Size {
  readonly pixelArt: boolean;
  /** How many of the mode's own dots or blocks cover the canvas, where they are not HGR's pixels. */
  readonly grid?: Size;
  /** Whether it is for a monitor with no colour. */
  readonly isMonochrome?: boolean;
  /** The whole screen that it is part of, which `aspect` gives the shape of. */
  readonly screen?: Size;
}

/** Which part of the picture is shown, and on which whole pixels of the canvas. */
export interface Layout {
  readonly window: Rect;
  readonly target: Rect;
}

const SCREEN: Size = { width: 280, height: 192 };
const MIXED_HEIGHT = 160;

function pixelWidth({ screen = SCREEN }: Canvas, aspect: FramingOptions['aspect']): number {
  return aspect === 'square' ? 1 : 4 / 3 / (screen.width / screen.height);
}

/** The part of art drawn on the canvas's own grid, or on one of half its width, that covers the canvas exactly. */
function artWindow(picture: Size, canvas: Canvas): Rect | undefined {
  const { grid } = canvas;
  if (grid && picture.width % grid.width === 0 && picture.height % grid.height === 0) return wholeOf(picture);
  if (picture.width % (canvas.width % 2 === 0 ? canvas.width / 2 : canvas.width) !== 0) return undefined;
  const fitsRows = picture.height % canvas.height === 0;
  const isMixed = canvas.width === SCREEN.width && canvas.height === MIXED_HEIGHT;
  const hasScreenShape = picture.width * SCREEN.height === picture.height * SCREEN.width;
  if (isMixed && picture.height % SCREEN.height === 0 && (hasScreenShape || !fitsRows)) {
    // The text window hides the last rows of a full screen.
    return { ...wholeOf(picture), height: (picture.height / SCREEN.height) * MIXED_HEIGHT };
  }
  return fitsRows ? wholeOf(picture) : undefined;
}

/** The size of the whole picture in HGR pixels, which may overflow the canvas. */
function fittedSize(picture: Size, canvas: Canvas, options: FramingOptions): Size {
  const { fit, aspect } = options;
  if (fit === 'fill') return canvas;
  // A stated shape is measured in the screen's own pixels, whatever theirs is.
  const width = picture.width * (statedPixelAspect(options) ?? (fit === 'none' ? 1 : 1 / pixelWidth(canvas, aspect)));
  const scales = [canvas.width / width, canvas.height / picture.height];
  const scale = fit === 'none' ? 1 : (fit === 'cover' ? Math.max : Math.min)(...scales);
  return {
    width: Math.max(1, Math.round(width * scale)),
    height: Math.max(1, Math.round(picture.height * scale)),
  };
}

interface AxisPlacement {
  readonly start: number;
  readonly length: number;
  readonly offset: number;
  readonly shown: number;
}

function placeAlong(pictureLength: number, fittedLength: number, canvasLength: number, anchor: number): AxisPlacement {
  const shown = Math.min(fittedLength, canvasLength);
  const hiddenBefore = Math.floor((fittedLength - shown) * anchor);
  return {
    start: (hiddenBefore * pictureLength) / fittedLength,
    length: (shown * pictureLength) / fittedLength,
    offset: Math.floor((canvasLength - shown) * anchor),
    shown,
  };
}

export function layOut(picture: Size, canvas: Canvas, options: FramingOptions): Layout {
  const art = canvas.pixelArt && options.fit !== 'none' && !options.pixelAspect && artWindow(picture, canvas);
  if (art) return { window: art, target: wholeOf(canvas) };
  const anchor = (start: string, end: string): number =>
    options.position.includes(start) ? 0 : options.position.includes(end) ? 1 : 0.5;
  const fitted = fittedSize(picture, canvas, options);
  const across = placeAlong(picture.width, fitted.width, canvas.width, anchor('left', 'right'));
  const down = placeAlong(picture.height, fitted.height, canvas.height, anchor('top', 'bottom'));
  return {
    window: { left: across.start, top: down.start, width: across.length, height: down.length },
    target: { left: across.offset, top: down.offset, width: across.shown, height: down.shown },
  };
}

/** Slides the window, by whole pixels, to have this point as near its middle as the picture's edges allow. */
export function centredOn(window: Rect, x: number, y: number, picture: Size): Rect {
  return {
    ...window,
    left: clamp(Math.round(x - window.width / 2), 0, picture.width - window.width),
    top: clamp(Math.round(y - window.height / 2), 0, picture.height - window.height),
  };
}
