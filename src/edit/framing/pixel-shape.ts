import { DOTS_PER_ROW, PIXELS_PER_ROW, ROWS } from '../../apple2/screen/memory.js';
import type { Size } from '../../basics/geometry.js';
import type { Warning } from '../../basics/warning.js';
import type { FramingOptions } from '../../contract/options/picture.js';

/** Sizes that are hardly ever meant for square pixels: a pixel for each colour cell, and for each dot. */
const ART_WIDTHS = [PIXELS_PER_ROW / 2, DOTS_PER_ROW];

/** The width over the height that `pixelAspect` gives a pixel, once the picture is turned. */
export function statedPixelAspect({ pixelAspect, rotate }: FramingOptions): number | undefined {
  if (pixelAspect === undefined) return undefined;
  const [width, height] = pixelAspect.split(':').map(Number);
  return rotate % 180 === 0 ? width / height : height / width;
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** The `pixelAspect` at which the picture would just cover the screen. */
function coveringAspect({ width, height }: Size, { rotate }: FramingOptions): string {
  const sides = [PIXELS_PER_ROW * height, ROWS * width];
  const divisor = greatestDivisor(sides[0], sides[1]);
  return (rotate % 180 === 0 ? sides : sides.toReversed()).map((side) => side / divisor).join(':');
}

/**
 * Looks for art that was drawn for the Apple II's own pixels. With a pixel for each of the mode's dots or blocks, which
 * `grid` counts, the intent is plain and the shape is chosen. Other likely sizes get only a hint.
 */
export function guessPixelAspect(
  picture: Size,
  grid: Size | undefined,
  options: FramingOptions,
): { chosen?: string; hint?: Warning } {
  if (options.pixelAspect !== undefined || options.fit === 'fill' || options.fit === 'none') return {};
  const { width, height } = picture;
  const aspect = coveringAspect(picture, options);
  if (width === grid?.width && height === grid.height) return { chosen: aspect };
  if (height !== ROWS || !ART_WIDTHS.includes(width)) return {};
  const message = `The picture is ${width}×${height}, a size for Apple II art whose pixels are not square, but they were taken as square. Set pixelAspect=${aspect} to cover the screen with it, or pixelAspect=1:1 if they are square.`;
  const remedies = [
    { label: 'Fill the screen', options: { pixelAspect: aspect } },
    { label: 'They are square', options: { pixelAspect: '1:1' } },
  ];
  return { hint: { code: 'non-square-pixels', message, remedies } };
}
