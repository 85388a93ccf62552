import { clamp } from '../../src/pipeline/index.js';
import { byId, onClick, setText } from '../dom.js';
import { onArrows, onDrag, onPinch } from '../gestures.js';
import { ScreenCanvas, type Viewport, WHOLE_VIEW } from './screen.js';

const MAX_ZOOM = 16;
/** The share of what is in view that an arrow key moves by. */
const ARROW_STEP = 0.1;
/** A mouse wheel's notch, or a good pinch of a touchpad. */
const WHEEL_STEP = 40;
/** Without a rest after each step, one flick of a touchpad would run through them all. */
const WHEEL_REST_MS = 120;

const monitor = byId('monitor');
const frame = byId('screen');
export const after = new ScreenCanvas(frame, byId('preview'), true);
export const before = new ScreenCanvas(frame, byId('before-picture'));
let view = WHOLE_VIEW;

function look(wanted: Viewport): void {
  view = after.look(wanted);
  before.look(view);
  const isZoomed = view.zoom > 1;
  frame.classList.toggle('zoomed', isZoomed);
  if (isZoomed) frame.tabIndex = 0;
  else frame.removeAttribute('tabindex');
  setText(byId('zoom'), isZoomed ? `${view.zoom}×` : 'Fit');
  byId('zoom-out').ariaDisabled = String(!isZoomed);
  byId('zoom-in').ariaDisabled = String(view.zoom === MAX_ZOOM);
}

/** The point of the picture under the pointer, in shares of its sides. */
export function pointAt({ clientX, clientY }: MouseEvent): [number, number] {
  const { left, top, width, height } = after.place;
  return [(clientX - left) / width, (clientY - top) / height];
}

/** What is under the pointer stays there. */
function zoomBy(times: number, pointer?: MouseEvent): void {
  const zoom = clamp(view.zoom * times, 1, MAX_ZOOM);
  const [x, y] = pointer ? pointAt(pointer) : [view.x, view.y];
  const kept = view.zoom / zoom;
  look({ zoom, x: x + (view.x - x) * kept, y: y + (view.y - y) * kept });
}

export function resetView(): void {
  look(WHOLE_VIEW);
}

onClick('zoom-in', () => zoomBy(2));
onClick('zoom-out', () => zoomBy(1 / 2));
frame.addEventListener('dblclick', (event) => zoomBy(view.zoom > 1 ? 0 : 8, event));
onPinch(frame, (direction) => zoomBy(2 ** direction));

let [turned, zoomedAt] = [0, 0];
frame.addEventListener('wheel', (event) => {
  // A touchpad's pinch arrives as the wheel with Ctrl. Where the wheel alone has nothing to do, it scrolls the page.
  const isIdle = document.body.dataset.kind === 'none' || (view.zoom === 1 && event.deltaY > 0);
  const isResting = event.timeStamp - zoomedAt < WHEEL_REST_MS;
  if (isIdle && !isResting && !event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  turned = isResting ? 0 : turned + event.deltaY;
  if (Math.abs(turned) < WHEEL_STEP) return;
  zoomBy(turned < 0 ? 2 : 1 / 2, event);
  [turned, zoomedAt] = [0, event.timeStamp];
});

byId('full-screen').hidden = !document.fullscreenEnabled;
onClick('full-screen', () => (document.fullscreenElement ? document.exitFullscreen() : monitor.requestFullscreen()));
monitor.addEventListener('fullscreenchange', () => {
  byId('full-screen').ariaPressed = String(document.fullscreenElement !== null);
});

onDrag(frame, () => {
  const [from, { width, height }] = [view, after.place];
  if (from.zoom === 1) return undefined;
  return (right, down) => look({ ...view, x: from.x - right / width, y: from.y - down / height });
});

onArrows(frame, (right, down) => {
  const step = ARROW_STEP / view.zoom;
  look({ ...view, x: view.x + right * step, y: view.y + down * step });
  return true;
});

frame.role = 'group';
frame.ariaLabel = 'The screen. When it is zoomed in, the arrow keys move about it.';
resetView();
