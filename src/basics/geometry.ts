export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Edges may fall between pixels. */
export interface Rect extends Size {
  readonly left: number;
  readonly top: number;
}

export function areaOf({ width, height }: Size): number {
  return width * height;
}

export function wholeOf({ width, height }: Size): Rect {
  return { left: 0, top: 0, width, height };
}

export function moved(rect: Rect, right: number, down: number): Rect {
  return { ...rect, left: rect.left + right, top: rect.top + down };
}

/** Where `rect` lands when a picture of size `from` is stretched to size `to`. */
export function stretched(rect: Rect, from: Size, to: Size): Rect {
  return {
    left: (rect.left * to.width) / from.width,
    top: (rect.top * to.height) / from.height,
    width: (rect.width * to.width) / from.width,
    height: (rect.height * to.height) / from.height,
  };
}

/** The whole pixels that `rect` touches, within `bounds`. */
export function enclosing(rect: Rect, bounds: Size): Rect {
  const left = Math.floor(clamp(rect.left, 0, bounds.width - 1));
  const top = Math.floor(clamp(rect.top, 0, bounds.height - 1));
  return {
    left,
    top,
    width: clamp(Math.ceil(rect.left + rect.width), left + 1, bounds.width) - left,
    height: clamp(Math.ceil(rect.top + rect.height), top + 1, bounds.height) - top,
  };
}

export function clamp(value: number, low: number, high: number): number {
  if (value < low) return low;
  if (value > high) return high;
  return value;
}
