import type { Artwork, DiskPlan } from '../../src/pipeline/index.js';
import { byId, element } from '../dom.js';
import { thumbnailOf } from '../monitor/thumbnail.js';
import { countOf } from '../words/labels.js';

interface SleeveActions {
  setPictures(pictures: readonly Artwork[]): void;
  download(disk: number): void;
}

const box = byId('disks');
const thumbnails = new WeakMap<Artwork, HTMLElement>();
/** The tiles are built anew at each change, and the focus follows the picture that was moved. */
let focus: { readonly index: number; readonly button: number } | undefined;
let dragged: number | undefined;

function tileOf(pictures: readonly Artwork[], index: number, { setPictures }: SleeveActions): HTMLElement {
  const picture = pictures[index];
  const move = (from: number, to: number): void =>
    setPictures(pictures.toSpliced(from, 1).toSpliced(to, 0, pictures[from]));
  const moves = [
    { sign: '←', label: `Move ${picture.name} earlier`, to: index - 1 },
    { sign: '→', label: `Move ${picture.name} later`, to: index + 1 },
    { sign: '×', label: `Remove ${picture.name}`, to: undefined },
  ].map(({ sign, label, to }, button) => {
    const isStuck = to !== undefined && !(to in pictures);
    const onclick = (): void => {
      if (isStuck) return;
      focus = { index: to ?? Math.min(index, pictures.length - 2), button };
      if (to === undefined) setPictures(pictures.toSpliced(index, 1));
      else move(index, to);
    };
    return element('button', { className: 'tool', ariaLabel: label, ariaDisabled: String(isStuck), onclick }, sign);
  });
  const thumbnail = thumbnails.get(picture) ?? thumbnailOf(async () => picture);
  thumbnails.set(picture, thumbnail);
  const name = element('span', { className: 'name', title: picture.name }, picture.name);
  const tile = element('li', { draggable: true }, thumbnail, name, element('div', { className: 'moves' }, ...moves));
  tile.ondragstart = ({ dataTransfer }) => {
    dragged = index;
    dataTransfer?.setData('text/plain', picture.name);
  };
  tile.ondragend = () => (dragged = undefined);
  tile.ondragover = (event) => tile.classList.toggle('target', dragged !== undefined) && event.preventDefault();
  tile.ondragleave = () => tile.classList.remove('target');
  tile.ondrop = (event) => {
    event.preventDefault();
    if (dragged !== undefined) move(dragged, index);
    dragged = undefined;
  };
  return tile;
}

/** Each disk, with how full it is and its share of the pictures. */
export function showDisks(pictures: readonly Artwork[], plans: readonly DiskPlan[], actions: SleeveActions): void {
  const tiles = pictures.map((_, index) => tileOf(pictures, index, actions));
  const unplaced = [...tiles];
  const disks = plans.map(({ count, used }, index) => {
    const title = plans.length > 1 ? `Disk ${index + 1}` : 'Disk';
    const onclick = (): void => actions.download(index);
    const sleeve = element(
      'div',
      { className: 'sleeve' },
      element('h3', {}, title),
      element('meter', { value: used, ariaLabel: `How full ${title.toLowerCase()} is` }),
      element('span', { className: 'caption' }, `${countOf(count, 'picture')} · ${Math.round(used * 100)}% full`),
      element('button', { className: 'key', onclick }, `Download ${title.toLowerCase()}`),
    );
    return element('div', { className: 'disk' }, sleeve, element('ol', {}, ...unplaced.splice(0, count)));
  });
  if (unplaced.length > 0) disks.push(element('div', { className: 'disk' }, element('ol', {}, ...unplaced)));
  box.replaceChildren(...disks);
  if (focus) (tiles[focus.index]?.querySelectorAll('button')[focus.button] ?? byId('disk-undo')).focus();
  focus = undefined;
}
