import { clamp, type Rect } from '../../src/pipeline/index.js';
import { contextOf, element, paint, resize } from '../dom.js';
import { resizeInLight } from './resample.js';

/** Rows that are all of one height are worth a smaller picture, down to this share of the room. */
const MIN_EVEN_SHARE = 0.9;
/** Dots that are this many CSS pixels wide are ruled off from each other. */
const MIN_RULED_DOT = 7;

/** How far a picture is enlarged beyond filling the screen, and which of its points is in the middle, in shares. */
export interface Viewport {
  readonly zoom: number;
  readonly x: number;
  readonly y: number;
}

export const WHOLE_VIEW: Viewport = { zoom: 1, x: 0.5, y: 0.5 };

/** A row is two of the preview's pixels high, so at any half step it is a whole number of the device's, and makes no moiré. */
function evenScale(most: number): number {
  const even = Math.floor(2 * most + 0.01) / 2;
  return even >= Math.max(1, most * MIN_EVEN_SHARE) ? even : most;
}

/** A canvas that fills its parent with exactly one of its pixels to each of the device's. */
export class ScreenCanvas {
  #picture?: ImageData;
  #view = WHOLE_VIEW;
  /** Where the whole picture would lie on the canvas. */
  #place: Rect = { left: 0, top: 0, width: 1, height: 1 };
  readonly #unscaled = element('canvas');

  constructor(
    private readonly frame: HTMLElement,
    private readonly canvas: HTMLCanvasElement,
    private readonly hasDots = false,
  ) {
    new ResizeObserver(() => this.#draw()).observe(frame);
    this.#watchDensity();
  }

  show(picture?: ImageData): void {
    this.#picture = picture;
    this.#draw();
  }

  /** Returns the view as far as the picture's edges allow it. */
  look(view: Viewport): Viewport {
    this.#view = view;
    this.#draw();
    const { left, top, width, height } = this.#place;
    return { ...view, x: (this.canvas.width / 2 - left) / width, y: (this.canvas.height / 2 - top) / height };
  }

  /** Where the whole picture would lie in the window. */
  get place(): Rect {
    const origin = this.canvas.getBoundingClientRect();
    const [left, top, width, height] = Object.values(this.#place).map((length) => length / devicePixelRatio);
    return { left: origin.left + left, top: origin.top + top, width, height };
  }

  #watchDensity(): void {
    const redraw = (): void => {
      this.#draw();
      this.#watchDensity();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', redraw, { once: true });
  }

  #draw(): void {
    const { canvas, frame } = this;
    const picture = this.#picture;
    canvas.hidden = !picture;
    if (!picture || frame.clientWidth === 0 || frame.clientHeight === 0) return;
    const room = [frame.clientWidth, frame.clientHeight].map((side) => Math.round(side * devicePixelRatio));
    const { zoom, x, y } = this.#view;
    const wanted = zoom * Math.min(room[0] / picture.width, room[1] / picture.height);
    const scale = zoom > 1 ? Math.max(1, Math.round(wanted)) : evenScale(wanted);
    const [width, height] = [picture.width, picture.height].map((side) => Math.max(1, Math.round(side * scale)));
    resize(canvas, Math.min(width, room[0]), Math.min(height, room[1]));
    canvas.style.width = `${canvas.width / devicePixelRatio}px`;
    canvas.style.height = `${canvas.height / devicePixelRatio}px`;
    const left = clamp(Math.round(canvas.width / 2 - x * width), canvas.width - width, 0);
    const top = clamp(Math.round(canvas.height / 2 - y * height), canvas.height - height, 0);
    this.#place = { left, top, width, height };

    const context = contextOf(canvas);
    if (Number.isInteger(scale)) {
      context.imageSmoothingEnabled = false;
      context.drawImage(paint(this.#unscaled, picture), left, top, width, height);
      if (this.hasDots && zoom > 1 && scale >= MIN_RULED_DOT * devicePixelRatio) this.#rule(context, scale);
    } else {
      context.putImageData(new ImageData(resizeInLight(picture, width, height), width), 0, 0);
    }
  }

  /** A dot is one pixel of the preview wide, and two high. */
  #rule(context: CanvasRenderingContext2D, scale: number): void {
    const { width, height } = this.canvas;
    context.fillStyle = '#80808066';
    for (let x = this.#place.left % scale; x < width; x += scale) context.fillRect(x, 0, 1, height);
    for (let y = this.#place.top % (2 * scale); y < height; y += 2 * scale) context.fillRect(0, y, width, 1);
  }
}
