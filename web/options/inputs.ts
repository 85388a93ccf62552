import { element } from '../dom.js';
import { labelOf } from '../words.js';
import { namedValuesOf, type Option, type Value } from './schema.js';

/** Few and short enough to lie side by side on a phone. */
const MAX_KEYS = 5;
const MAX_KEY_CHARACTERS = 24;

/** `isUnderWay` is true while a slider moves or text is typed, when more changes are about to follow. */
export type OnInput = (value: Value | undefined, isUnderWay?: boolean) => void;

export interface Input {
  readonly kind: 'keys' | 'select' | 'slider' | 'toggle' | 'text';
  readonly parts: readonly HTMLElement[];
  /** The element that the label names. A group of keys has none. */
  readonly main?: HTMLElement;
  show(value: Value | undefined): void;
}

function keys(name: string, values: readonly (string | number)[], isList: boolean, onInput: OnInput): Input {
  const boxes = values.map((value) =>
    element('input', { type: isList ? 'checkbox' : 'radio', name, value: `${value}` }),
  );
  const labels = boxes.map((box) => element('label', {}, box, isList ? box.value : labelOf(box.value)));
  const row = element('div', { className: isList ? 'keys many' : 'keys' }, ...labels);
  row.addEventListener('change', () => {
    const checked = values.filter((_, index) => boxes[index].checked);
    onInput(checked.length > 1 ? checked.join() : checked[0]);
  });
  const show = (value: Value | undefined): void => {
    for (const box of boxes) box.checked = String(value).split(',').includes(box.value);
  };
  return { kind: 'keys', parts: [row], show };
}

function select(values: readonly (string | number)[], onInput: OnInput): Input {
  const main = element('select', {}, ...values.map((value) => new Option(labelOf(value), String(value))));
  main.addEventListener('change', () => onInput(values[main.selectedIndex]));
  return { kind: 'select', parts: [main], main, show: (value) => Object.assign(main, { value }) };
}

function toggle(onInput: OnInput): Input {
  const main = element('input', { type: 'checkbox' });
  main.addEventListener('change', () => onInput(main.checked));
  return { kind: 'toggle', parts: [main], main, show: (value) => Object.assign(main, { checked: value === true }) };
}

function text(properties: Partial<HTMLInputElement>, onInput: OnInput): Input {
  const main = element('input', { autocomplete: 'off', spellcheck: false, ...properties });
  // Half-typed text would be refused, so it counts only once it is entered.
  main.addEventListener(main.type === 'number' ? 'input' : 'change', () => {
    const typed = main.value.trim();
    onInput(typed === '' ? undefined : main.type === 'number' ? Number(typed) : typed, true);
  });
  const show = (value: Value | undefined): void => {
    if (document.activeElement !== main) main.value = String(value ?? '');
  };
  return { kind: 'text', parts: [main], main, show };
}

function numberInput({ name, type, minimum = 0, maximum }: Option, onInput: OnInput): Input {
  const min = String(minimum);
  if (maximum === undefined || maximum === Number.MAX_SAFE_INTEGER) return text({ type: 'number', min }, onInput);
  const step = type === 'integer' || maximum - minimum > 100 ? '1' : maximum - minimum > 1 ? '0.05' : '0.01';
  const range = { min, max: String(maximum), step };
  const exact = text({ type: 'number', ariaLabel: `${labelOf(name)}, as a number`, ...range }, onInput);
  const main = element('input', { type: 'range', ...range });
  main.addEventListener('input', () => onInput(main.valueAsNumber, true));
  const show = (value: Value | undefined): void => {
    main.value = String(value);
    exact.show(value);
  };
  return { kind: 'slider', parts: [main, ...exact.parts], main, show };
}

/** The control that suits an option's schema. */
export function inputFor(option: Option, onInput: OnInput): Input {
  const { name, type, items, examples } = option;
  const values = namedValuesOf(option);
  if (items?.enum) return keys(name, items.enum, true, onInput);
  if (values.length > 0) {
    const fit = values.length <= MAX_KEYS && values.map(labelOf).join('').length <= MAX_KEY_CHARACTERS;
    return fit ? keys(name, values, false, onInput) : select(values, onInput);
  }
  if (type === 'boolean') return toggle(onInput);
  if (type === 'number' || type === 'integer') return numberInput(option, onInput);
  return text({ type: 'text', placeholder: String(examples?.[0] ?? '') }, onInput);
}
