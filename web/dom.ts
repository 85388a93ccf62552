type Tags = HTMLElementTagNameMap;
type Child = Node | string;

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found as Found;
}

/** Strings become text nodes, so nothing that a user names is ever read as markup. */
export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]> = {},
  ...children: Child[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function onClick(id: string, listener: () => void): void {
  byId(id).addEventListener('click', () => listener());
}

/** Writing the same text again would make a screen reader repeat it. */
export function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser cannot draw the preview.');
  return context;
}

export function paint(canvas: HTMLCanvasElement, picture: ImageData): HTMLCanvasElement {
  resize(canvas, picture.width, picture.height);
  contextOf(canvas).putImageData(picture, 0, 0);
  return canvas;
}

/** Setting a canvas's size makes it anew, even if the size is the same. */
export function resize(canvas: HTMLCanvasElement, width: number, height: number): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}
