/** How far a pointer has come since it was pressed, in CSS pixels. */
export type OnMove = (right: number, down: number, isUnderWay: boolean) => void;

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Follows a mouse, a pen or one finger. `start` returns nothing to let a press pass. */
export function onDrag(target: HTMLElement, start: (press: PointerEvent) => OnMove | undefined): void {
  target.addEventListener('pointerdown', (press) => {
    const move = press.button === 0 && press.isPrimary ? start(press) : undefined;
    if (!move) return;
    press.stopPropagation();
    target.setPointerCapture(press.pointerId);
    let last: [number, number] | undefined;
    const follow = ({ pointerId, clientX, clientY }: PointerEvent): void => {
      if (pointerId !== press.pointerId) return;
      last = [clientX - press.clientX, clientY - press.clientY];
      move(...last, true);
    };
    const end = (): void => {
      target.removeEventListener('pointermove', follow);
      if (last) move(...last, false);
    };
    target.addEventListener('pointermove', follow);
    target.addEventListener('lostpointercapture', end, { once: true });
  });
}

/** `step` is given -1, 0 or 1 for each direction, and returns whether it used the key. */
export function onArrows(
  target: HTMLElement,
  step: (right: number, down: number, withShift: boolean) => boolean,
): void {
  target.addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow || event.target !== target || event.altKey || event.metaKey) return;
    if (step(...arrow, event.shiftKey)) event.preventDefault();
  });
}

/** Reports each time that two fingers have spread to twice, or closed to half, their distance. */
export function onPinch(target: HTMLElement, step: (direction: 1 | -1) => void): void {
  let from = 0;
  const spreadOf = ({ touches: [a, b] }: TouchEvent): number =>
    b ? Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) : 0;
  target.addEventListener('touchstart', (event) => (from = spreadOf(event)), { passive: true });
  const follow = (event: TouchEvent): void => {
    const octaves = Math.log2(spreadOf(event) / from);
    if (!Number.isFinite(octaves) || Math.abs(octaves) < 0.5) return;
    from *= 2 ** Math.sign(octaves);
    step(octaves > 0 ? 1 : -1);
  };
  target.addEventListener('touchmove', follow, { passive: true });
}
