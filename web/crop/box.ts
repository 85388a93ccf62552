import { clamp, type Rect, type Size } from '../../src/pipeline/index.js';

/** The picture that a box must stay within, and the box's width ÷ height. */
export interface Bounds {
  readonly picture: Size;
  readonly shape: number;
}

/** -1 is the left or the top, and 1 the right or the bottom. */
export type Corner = readonly [across: number, down: number];

/** Smaller than this share of the largest box, its handles would lie on each other. */
const LEAST_SHARE = 1 / 16;

function widest({ picture, shape }: Bounds): number {
  return Math.min(picture.width, picture.height * shape);
}

/** The box of about this width that keeps the point at `[x, y]` of `from`, in shares of its sides, where it is. */
function sized(from: Rect, wanted: number, [x, y]: readonly number[], bounds: Bounds): Rect {
  const { picture, shape } = bounds;
  const exact = clamp(wanted, widest(bounds) * LEAST_SHARE, widest(bounds));
  const [width, height] = [exact, exact / shape].map((side) => Math.max(1, Math.round(side)));
  const [left, top] = [from.left + (from.width - width) * x, from.top + (from.height - height) * y];
  return movedBox({ left, top, width, height }, 0, 0, picture);
}

export function movedBox(box: Rect, right: number, down: number, picture: Size): Rect {
  const [width, height] = [box.width, box.height].map((side) => Math.max(1, Math.round(side)));
  return {
    width,
    height,
    left: clamp(Math.round(box.left + right), 0, picture.width - width),
    top: clamp(Math.round(box.top + down), 0, picture.height - height),
  };
}

/** The box of the right shape with the same middle and, if there is room, `times` the width. */
export function shapedBox(box: Rect, bounds: Bounds, times = 1): Rect {
  return sized(box, box.width * times, [0.5, 0.5], bounds);
}

/** Drags a corner, while the opposite one stays where it is. */
export function pulledBox(box: Rect, [across, down]: Corner, right: number, lower: number, bounds: Bounds): Rect {
  const { picture, shape } = bounds;
  // The corner goes to the point of the box's diagonal that is nearest to the pointer.
  const growth = ((across * right * shape + down * lower) * shape) / (shape * shape + 1);
  const roomAcross = across > 0 ? picture.width - box.left : box.left + box.width;
  const roomDown = down > 0 ? picture.height - box.top : box.top + box.height;
  const width = Math.min(box.width + growth, roomAcross, roomDown * shape);
  return sized(box, width, [(1 - across) / 2, (1 - down) / 2], bounds);
}

export function cropText({ left, top, width, height }: Rect): string {
  return [left, top, width, height].join();
}

export function boxOf(crop: unknown): Rect | undefined {
  const [left, top, width, height] = String(crop).split(',').map(Number);
  return left >= 0 && top >= 0 && width > 0 && height > 0 ? { left, top, width, height } : undefined;
}
