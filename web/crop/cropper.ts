import type { Rect, Size } from '../../src/pipeline/index.js';
import { byId, element } from '../dom.js';
import { onArrows, onDrag } from '../gestures.js';
import { type Bounds, type Corner, movedBox, pulledBox, shapedBox } from './box.js';

const CORNERS: Readonly<Record<string, Corner>> = { nw: [-1, -1], ne: [1, -1], sw: [-1, 1], se: [1, 1] };
/** The share of the box's width that an arrow key moves or resizes it by. */
const ARROW_STEP = 0.04;

export interface Cropping extends Bounds {
  readonly box: Rect;
  /** False while all of the picture is on the screen, and the box lies round its edge. */
  readonly isInUse: boolean;
}

const plate = byId('plate');
const frame = byId('crop');
let shown: Cropping | undefined;

/** A box round the whole picture has no room to move, so it takes the screen's shape as it is first touched. */
function grasped(cropping: Cropping): Rect {
  return cropping.isInUse ? cropping.box : shapedBox(cropping.box, cropping);
}

function place({ left, top, width, height }: Rect, picture: Size): void {
  const shares = { left: left / picture.width, top: top / picture.height };
  const sides = { width: width / picture.width, height: height / picture.height };
  for (const { style } of [frame, byId('shade')]) {
    for (const [name, share] of Object.entries({ ...shares, ...sides })) style.setProperty(name, `${share * 100}%`);
  }
}

export function showCropping(cropping?: Cropping): void {
  shown = cropping;
  frame.hidden = !cropping;
  plate.classList.toggle('cropped', cropping?.isInUse ?? false);
  if (cropping) place(cropping.box, cropping.picture);
}

export function onCrop(listener: (box: Rect, isUnderWay: boolean) => void): void {
  const follow = (target: HTMLElement, change: (from: Cropping, right: number, down: number) => Rect): void =>
    onDrag(target, () => {
      const from = shown;
      if (!from) return undefined;
      frame.focus({ preventScroll: true });
      const scale = from.picture.width / plate.clientWidth;
      return (right, down, isUnderWay) => listener(change(from, right * scale, down * scale), isUnderWay);
    });

  follow(frame, (from, right, down) => movedBox(grasped(from), right, down, from.picture));
  for (const [name, corner] of Object.entries(CORNERS)) {
    const handle = frame.appendChild(element('span', { className: `handle ${name}` }));
    follow(handle, (from, right, down) => pulledBox(from.box, corner, right, down, from));
  }

  onArrows(frame, (right, down, withShift) => {
    if (!shown) return false;
    const [box, { picture }] = [grasped(shown), shown];
    const step = Math.max(1, box.width * ARROW_STEP);
    const times = 1 + ((right - down) * 2 * step) / box.width;
    listener(withShift ? shapedBox(box, shown, times) : movedBox(box, right * step, down * step, picture), false);
    return true;
  });
}

// A screen reader keeps the arrow keys for itself unless it is told that they are needed.
Object.assign(frame, { tabIndex: 0, role: 'application' });
frame.ariaLabel = 'Crop box. The arrow keys move it, and with Shift they resize it.';
