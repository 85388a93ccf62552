import type { Job } from '../../src/client/index.js';
import type { Artwork } from '../../src/pipeline/index.js';
import { byId, element } from '../dom.js';
import { thumbnailOf } from '../monitor/thumbnail.js';

export interface GalleryTile {
  readonly id: unknown;
  readonly name: string;
  readonly status: Job['status'];
  readonly artwork?: () => Promise<Artwork>;
}

const STATES: Readonly<Record<Job['status'], string>> = {
  queued: 'Waiting',
  running: 'Converting',
  succeeded: '',
  failed: 'Failed',
  cancelled: 'Stopped',
};

const list = byId('gallery');
let shown: readonly GalleryTile[] = [];

/** Buttons are kept between updates, so that focus and scrolling are too. */
export function showTiles(tiles: readonly GalleryTile[], selected: number, onSelect: (index: number) => void): void {
  while (list.children.length > tiles.length) list.lastChild?.remove();
  while (list.children.length < tiles.length) list.append(element('li', {}, element('button')));
  for (const [index, button] of list.querySelectorAll('button').entries()) {
    const { id, name, status, artwork } = tiles[index];
    button.ariaCurrent = String(index === selected);
    button.onclick = () => onSelect(index);
    if (shown[index]?.id === id && shown[index].status === status) continue;
    const thumbnail = thumbnailOf(artwork);
    thumbnail.append(element('span', { className: 'state' }, STATES[status]));
    button.replaceChildren(thumbnail, element('span', { className: 'name' }, name));
    button.title = name;
    button.dataset.status = status;
  }
  shown = tiles;
}
