import { byId, paint, setText } from '../dom.js';
import type { Opened } from '../engine/pictures.js';
import { countOf, sizeOf } from '../words/labels.js';
import type { Action } from '../words/notices.js';
import { namesOf, type OpenFiles } from '../work/work.js';
import { showTiles } from './gallery.js';

/** A picture no wider than the screen is probably pixel art, which smoothing would blur. */
const MAX_PIXEL_ART_WIDTH = 280;

const canvas = byId<HTMLCanvasElement>('original-picture');
let shown: ImageData | undefined;
let weight = '';

export function showSource(work: OpenFiles | undefined): void {
  const names = work ? namesOf(work) : [];
  const bytes = work?.originals.reduce((sum, { file }) => sum + file.size, 0);
  weight = bytes ? sizeOf(bytes) : names.length === 1 ? 'An Apple II screen' : 'Apple II screens';
  document.body.dataset.kind = work?.kind ?? 'none';
  setText(byId('source-name'), names.length === 1 ? names[0] : countOf(names.length, 'file'));
  setText(byId('source-facts'), weight);
  byId('back').hidden = !work?.batchLeft;
  shown = undefined;
  showTiles([], 0, () => {});
  showSourceHint('');
}

export function showOriginal({ plate, size: { width, height } }: Opened): void {
  if (plate === shown) return;
  shown = plate;
  paint(canvas, plate).classList.toggle('blocky', plate.width <= MAX_PIXEL_ART_WIDTH);
  byId('plate').style.setProperty('--shape', String(width / height));
  setText(byId('source-facts'), `${width} × ${height} · ${weight}`);
}

export function showSourceHint(text: string, action?: Action): void {
  const button = byId('source-action');
  setText(byId('source-hint'), text);
  setText(button, action?.label ?? '');
  button.hidden = !action;
  button.onclick = () => action?.run();
}
