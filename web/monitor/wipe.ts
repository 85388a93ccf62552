import { clamp } from '../../src/pipeline/index.js';
import { byId } from '../dom.js';
import { onArrows, onDrag } from '../gestures.js';
import type { Values } from '../options/schema.js';
import { isSprite, takesEveryFrame } from '../options/settings.js';
import { before } from './inspector.js';

const ARROW_STEP = 5;

const toggle = byId('toggle-wipe');
const handle = byId('wipe');
let isWanted = false;
let percent = 50;

function moveTo(wanted: number): void {
  percent = clamp(wanted, 0, 100);
  byId('screen').style.setProperty('--wipe', `${percent}%`);
  handle.ariaValueNow = String(Math.round(percent));
}

export function isWipeWanted(): boolean {
  return isWanted;
}

export function toggleWipe(): void {
  isWanted = !isWanted;
}

export function reasonAgainstWipe(options: Values): string | undefined {
  if (isSprite(options)) return 'Before and after is for whole screens, not sprites.';
  return takesEveryFrame(options) ? 'Before and after is for still pictures, not animations.' : undefined;
}

export function showWipe(original?: ImageData): void {
  toggle.ariaPressed = String(original !== undefined);
  handle.hidden = byId('before').hidden = !original;
  before.show(original);
}

onDrag(handle, () => {
  const from = percent;
  return (right) => moveTo(from + (100 * right) / byId('screen').clientWidth);
});

onArrows(handle, (right, down) => {
  moveTo(percent + (right - down) * ARROW_STEP);
  return true;
});
