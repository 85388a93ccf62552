import type { Rect, Size } from '../../basics/geometry.js';
import type { FramingOptions } from '../../contract/options/picture.js';

/** Any quarter turn or mirroring: first rows become columns if `transpose` is set, then the mirrors apply. */
export interface Orientation {
  readonly transpose: boolean;
  readonly mirrorX: boolean;
  readonly mirrorY: boolean;
}

const EXIF_OF_ROTATION = { 0: 1, 90: 6, 180: 3, 270: 8 } as const;
const EXIF_OF_FLIP = { none: 1, horizontal: 2, both: 3, vertical: 4 } as const;

export function exifOrientation(code = 1): Orientation {
  return {
    transpose: code >= 5 && code <= 8,
    mirrorX: [2, 3, 6, 7].includes(code),
    mirrorY: [3, 4, 7, 8].includes(code),
  };
}

export function combined(first: Orientation, second: Orientation): Orientation {
  return {
    transpose: first.transpose !== second.transpose,
    mirrorX: (second.transpose ? first.mirrorY : first.mirrorX) !== second.mirrorX,
    mirrorY: (second.transpose ? first.mirrorX : first.mirrorY) !== second.mirrorY,
  };
}

export function chosenOrientation({ rotate, flip }: FramingOptions): Orientation {
  return combined(exifOrientation(EXIF_OF_ROTATION[rotate]), exifOrientation(EXIF_OF_FLIP[flip]));
}

export function turnedSize({ width, height }: Size, { transpose }: Orientation): Size {
  return transpose ? { width: height, height: width } : { width, height };
}

/** Where a part of the turned picture lies in the picture of this size before it was turned. */
export function beforeTurning(rect: Rect, size: Size, orientation: Orientation): Rect {
  const turned = turnedSize(size, orientation);
  const left = orientation.mirrorX ? turned.width - rect.left - rect.width : rect.left;
  const top = orientation.mirrorY ? turned.height - rect.top - rect.height : rect.top;
  return { ...turnedSize(rect, orientation), ...(orientation.transpose ? { left: top, top: left } : { left, top }) };
}
