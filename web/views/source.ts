import { byId, element } from '../dom.js';
import { countOf, sizeOf } from '../words.js';

/** A picture no wider than the preview is probably pixel art, which smoothing would blur. */
const MAX_PIXEL_ART_WIDTH = 280;

const frame = byId('original');
let imageUrl = '';

export function showNote(title: string, text: string): void {
  frame.replaceChildren(element('p', {}, element('strong', {}, title), text));
}

function showOriginal(file: File): void {
  imageUrl = URL.createObjectURL(file);
  const image = element('img', { src: imageUrl, alt: 'The original', draggable: false });
  image.addEventListener('load', () => {
    if (!image.isConnected) return;
    image.classList.toggle('blocky', image.naturalWidth <= MAX_PIXEL_ART_WIDTH);
    byId('source-facts').textContent = `${image.naturalWidth} × ${image.naturalHeight} · ${sizeOf(file.size)}`;
  });
  image.addEventListener('error', () => {
    if (image.isConnected) showNote('No original to show', 'This browser cannot draw the file itself.');
  });
  frame.replaceChildren(image);
}

export function showSource(files: readonly File[]): void {
  URL.revokeObjectURL(imageUrl);
  byId('source-name').textContent = files.length === 1 ? files[0].name : countOf(files.length, 'file');
  byId('source-facts').textContent = sizeOf(files.reduce((sum, { size }) => sum + size, 0));
  if (files.length === 1) showOriginal(files[0]);
}
