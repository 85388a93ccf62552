import { resample } from './resample.js';

/** Whole pixels are worth a smaller picture, down to this share of the room. */
const MIN_WHOLE_SHARE = 0.9;

function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser cannot draw the preview.');
  return context;
}

export async function decodePng(png: Blob): Promise<ImageData> {
  const bitmap = await createImageBitmap(png);
  const { width, height } = bitmap;
  const context = contextOf(Object.assign(document.createElement('canvas'), { width, height }));
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
}

/** A canvas that fills its parent with exactly one of its pixels to each of the device's. */
export class Screen {
  readonly #canvas: HTMLCanvasElement;
  readonly #frame: HTMLElement;
  #picture?: ImageData;

  constructor(frame: HTMLElement, canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
    this.#frame = frame;
    new ResizeObserver(() => this.#draw()).observe(frame);
    this.#watchZoom();
  }

  show(picture?: ImageData): void {
    this.#picture = picture;
    this.#draw();
  }

  #watchZoom(): void {
    const redraw = (): void => {
      this.#draw();
      this.#watchZoom();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', redraw, { once: true });
  }

  #draw(): void {
    const picture = this.#picture;
    const { clientWidth, clientHeight } = this.#frame;
    this.#canvas.hidden = !picture;
    if (!picture || clientWidth === 0 || clientHeight === 0) return;
    const room = devicePixelRatio * Math.min(clientWidth / picture.width, clientHeight / picture.height);
    const scale = Math.floor(room) >= room * MIN_WHOLE_SHARE ? Math.floor(room) : room;
    const [width, height] = [picture.width, picture.height].map((side) => Math.max(1, Math.round(side * scale)));
    Object.assign(this.#canvas, { width, height });
    this.#canvas.style.width = `${width / devicePixelRatio}px`;
    this.#canvas.style.height = `${height / devicePixelRatio}px`;
    contextOf(this.#canvas).putImageData(new ImageData(resample(picture, width, height), width), 0, 0);
  }
}
