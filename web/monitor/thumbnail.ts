import type { Artwork } from '../../src/pipeline/index.js';
import { element } from '../dom.js';
import { engine } from '../engine/calls.js';
import { ScreenCanvas } from './screen.js';

const waiting = new WeakMap<Element, () => void>();

/** A batch may hold a thousand pictures, so each is fetched and drawn only when it is scrolled into view. */
const observer = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
    observer.unobserve(target);
    waiting.get(target)?.();
  }
});

/** A small screen, which stays black if there is no `artwork` or it cannot be had. */
export function thumbnailOf(artwork?: () => Promise<Artwork>): HTMLElement {
  const frame = element('span', { className: 'screen' });
  if (!artwork) return frame;
  const draw = async (): Promise<void> => {
    const picture = await engine.draw(await artwork(), {});
    new ScreenCanvas(frame, frame.appendChild(element('canvas'))).show(picture);
  };
  waiting.set(frame, () => draw().catch(() => {}));
  observer.observe(frame);
  return frame;
}
