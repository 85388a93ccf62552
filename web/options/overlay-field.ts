import { element, setText } from '../dom.js';
import { state } from '../state/state.js';
import { chooseOverlay } from '../work/opening.js';
import { type Field, fieldFor } from './field.js';

/** The one control that takes a file rather than a value. */
export function overlayField(): Field {
  const picker = element('input', { type: 'file', hidden: true });
  picker.addEventListener('change', () => {
    if (picker.files?.length) chooseOverlay(picker.files[0]);
    picker.value = '';
  });
  const choose = element('button', { className: 'tool', onclick: () => picker.click() });
  const onclick = (): void => {
    state.change({ ...state.present, overlay: undefined });
    choose.focus();
  };
  const remove = element('button', { className: 'tool', ariaLabel: 'Remove the overlay', onclick }, 'Remove');
  const show = (): void => {
    setText(choose, state.present.overlay?.file.name ?? 'Choose an overlay');
    remove.hidden = !state.present.overlay;
  };
  const description = 'A logo, a frame or a drawing to lay over the picture before it is dithered.';
  const parts = [element('div', {}, picker, choose, remove)];
  return fieldFor({ name: 'overlay', group: 'Overlay', description }, () => {}, { kind: 'file', parts, show });
}
