import { element, setText } from '../dom.js';
import { hintOf } from '../words/hints.js';
import { labelOf } from '../words/labels.js';
import { type Control, inputFor, type OnInput } from './inputs.js';
import type { Option, Value } from './schema.js';

export interface Field {
  readonly option: Option;
  readonly root: HTMLElement;
  /** With a `reason` why it does not apply, the control is disabled and says so. */
  show(value: Value | undefined, reason?: string, isInvalid?: boolean): void;
}

/** An option's control, with its label and its hint. */
export function fieldFor(option: Option, onInput: OnInput, input: Control = inputFor(option, onInput)): Field {
  const { name, group } = option;
  const id = `${group === 'Disk' ? 'disk' : 'option'}-${name}`;
  const label = element(input.main ? 'label' : 'span', { id: `${id}-label`, className: 'label' }, labelOf(name));
  const hint = element('p', { id: `${id}-hint`, className: 'hint' });
  const root = element('div', { className: `field ${input.kind}-field` }, label, ...input.parts, hint);
  root.dataset.option = name;

  const control = input.main ?? input.parts[0];
  control.id = id;
  control.setAttribute('aria-describedby', hint.id);
  if (label instanceof HTMLLabelElement) label.htmlFor = id;
  else {
    control.role = input.kind === 'keys' && !option.items ? 'radiogroup' : 'group';
    control.setAttribute('aria-labelledby', label.id);
  }

  let shown = '';
  const show = (value: Value | undefined, reason?: string, isInvalid = false): void => {
    const version = JSON.stringify([value, reason, isInvalid]);
    // This runs for every control at every move of a slider. One that is in use may differ from what it was shown.
    if (version !== shown || input.kind === 'file' || root.contains(document.activeElement)) input.show(value);
    if (version === shown) return;
    shown = version;
    control.ariaInvalid = String(isInvalid);
    root.classList.toggle('idle', reason !== undefined);
    for (const part of root.querySelectorAll<HTMLInputElement>('input, textarea, select, button'))
      part.disabled = !!reason;
    root.title = reason ?? hintOf(option, value);
    setText(hint, root.title);
  };
  return { option, root, show };
}
