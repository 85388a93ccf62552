import { element, prose } from '../dom.js';
import { labelOf } from '../words.js';
import { inputFor, type OnInput } from './inputs.js';
import type { Option, Value } from './schema.js';

export interface Field {
  readonly option: Option;
  readonly root: HTMLElement;
  show(value: Value | undefined, isInvalid: boolean): void;
}

/** A field is shown only while it applies, so it need not say when that is. */
function hintOf({ description = '' }: Option): string {
  return description.replace(/ Only when .*/, '');
}

/** An option's control, with its label and its hint. */
export function fieldFor(option: Option, onInput: OnInput): Field {
  const { name, 'x-summaries': summaries } = option;
  const input = inputFor(option, onInput);
  const id = `option-${name}`;
  const label = element(input.main ? 'label' : 'span', { id: `${id}-label`, className: 'label' }, labelOf(name));
  const hint = element('p', { id: `${id}-hint`, className: summaries ? 'hint summary' : 'hint' });
  hint.append(...prose(hintOf(option)));
  const root = element('div', { className: `field ${input.kind}-field` }, label, ...input.parts, hint);
  root.dataset.option = name;
  root.title = hint.textContent ?? '';

  const control = input.main ?? input.parts[0];
  control.id = id;
  control.setAttribute('aria-describedby', hint.id);
  if (label instanceof HTMLLabelElement) label.htmlFor = id;
  else {
    control.role = option.items ? 'group' : 'radiogroup';
    control.setAttribute('aria-labelledby', label.id);
  }

  const show = (value: Value | undefined, isInvalid: boolean): void => {
    input.show(value);
    control.ariaInvalid = String(isInvalid);
    if (summaries) hint.textContent = summaries[String(value)];
  };
  return { option, root, show };
}
