import { element } from '../dom.js';
import { labelOf, valueLabelOf } from '../words/labels.js';
import { defaultOf, namedValuesOf, type Option, SEEN_ON, type Value, valueFrom } from './schema.js';
import { centredScale, REACH, type Scale } from './slider-scale.js';

/** Few and short enough to lie side by side in half a phone's width. */
const MAX_KEYS = 5;
const MAX_KEY_CHARACTERS = 18;
/** A slider is no use for a wider range. */
const MAX_SLIDER_RANGE = 1000;
/** Where the usual value is, for options whose default depends on the algorithm. */
const NEUTRAL: Readonly<Record<string, number>> = { detail: 1, threshold: 128 };
/** A whole turn of the hues, as the schema allows, is no turn at all. */
const SLIDER_ENDS: Readonly<Record<string, readonly [number, number]>> = { hue: [-180, 180] };

const OWN = 'own';

/** `isUnderWay` is true while a slider moves or text is typed, when more changes are about to follow. */
export type OnInput = (value: Value | undefined, isUnderWay?: boolean) => void;

export interface Control {
  readonly kind: 'keys' | 'select' | 'slider' | 'toggle' | 'text' | 'file';
  readonly parts: readonly HTMLElement[];
  /** The element that the label names. A group of keys has none. */
  readonly main?: HTMLElement;
  show(value: Value | undefined): void;
}

function keys(name: string, values: readonly (string | number)[], isList: boolean, onInput: OnInput): Control {
  const boxes = values.map((value) =>
    element('input', { type: isList ? 'checkbox' : 'radio', name, value: `${value}` }),
  );
  const labels = boxes.map((box) => element('label', {}, box, isList ? box.value : valueLabelOf(name, box.value)));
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

function select(name: string, values: readonly (string | number)[], onInput: OnInput): Control {
  const main = element('select', {}, ...values.map((value) => new Option(valueLabelOf(name, value), String(value))));
  main.addEventListener('change', () => onInput(values[main.selectedIndex]));
  const show = (value: Value | undefined): void => {
    if (main.value !== String(value)) main.value = String(value);
  };
  return { kind: 'select', parts: [main], main, show };
}

function toggle(onInput: OnInput): Control {
  const main = element('input', { type: 'checkbox' });
  main.addEventListener('change', () => onInput(main.checked));
  return { kind: 'toggle', parts: [main], main, show: (value) => Object.assign(main, { checked: value === true }) };
}

/** Text counts as it is typed, whenever it `isWhole`. What is half typed would be refused, so it waits to be entered. */
function text(main: HTMLInputElement | HTMLTextAreaElement, onInput: OnInput, isWhole = (_: string) => true): Control {
  Object.assign(main, { autocomplete: 'off', spellcheck: false });
  let isBeingTyped = false;
  const report = (isUnderWay: boolean): void => {
    const typed = main.value.trim();
    isBeingTyped = isUnderWay;
    if (isUnderWay && typed !== '' && !isWhole(typed)) return;
    onInput(typed === '' ? undefined : main.type === 'number' ? Number(typed) : typed, isUnderWay);
  };
  main.addEventListener('input', () => report(true));
  main.addEventListener('change', () => report(false));
  const show = (value: Value | undefined): void => {
    if (!isBeingTyped || document.activeElement !== main) main.value = String(value ?? '');
  };
  return { kind: 'text', parts: [main], main, show };
}

const AS_IT_IS: Scale = { valueAt: (position) => position, positionOf: (value) => value };

function numberInput(option: Option, onInput: OnInput): Control {
  const { name, type, minimum = 0, maximum = Number.POSITIVE_INFINITY } = option;
  const isWhole = type === 'integer';
  const bounds = { min: String(minimum), ...(maximum < Number.MAX_SAFE_INTEGER && { max: String(maximum) }) };
  const typed = { type: 'number', ...bounds, step: isWhole ? '1' : 'any' };
  if (maximum - minimum > MAX_SLIDER_RANGE) return text(element('input', typed), onInput);

  const [least, most] = SLIDER_ENDS[name] ?? [minimum, maximum];
  const neutral = Number(defaultOf(option) ?? NEUTRAL[name]);
  const isCentred = !isWhole && least < neutral && neutral < most;
  const scale = isCentred ? centredScale(least, neutral, most) : AS_IT_IS;
  const travel = isCentred
    ? { min: String(-REACH), max: String(REACH), step: '2', className: 'centred' }
    : { ...bounds, step: isWhole ? '1' : most - least > 1 ? '0.1' : '0.01' };
  const main = element('input', { type: 'range', ...travel });
  main.addEventListener('input', () => onInput(scale.valueAt(main.valueAsNumber), true));
  main.addEventListener('change', () => onInput(scale.valueAt(main.valueAsNumber)));
  main.addEventListener('dblclick', () => onInput(undefined));
  const exact = text(element('input', { ...typed, ariaLabel: `${labelOf(name)}, as a number` }), onInput);
  const show = (value: Value | undefined): void => {
    const number = Number(value ?? (isCentred ? neutral : least));
    if (scale.valueAt(main.valueAsNumber) !== number) main.value = String(scale.positionOf(number));
    main.ariaValueText = String(value ?? 'not set');
    exact.show(value);
  };
  return { kind: 'slider', parts: [main, ...exact.parts], main, show };
}

function textInput(option: Option, onInput: OnInput, example = option.examples?.[0]): Control {
  const { name, maxLength } = option;
  const properties = { placeholder: example ? `Such as ${example}` : '', ...(maxLength && { maxLength }) };
  // A caption's line breaks matter: a split one has its first line at the top.
  const main =
    name === 'caption'
      ? element('textarea', { rows: 2, ...properties })
      : element('input', { type: 'text', ...properties });
  return text(main, onInput, (typed) => valueFrom(typed, option) !== undefined);
}

/** The named palettes, and a last choice that brings out a field for a list of colours. */
function paletteInput(option: Option, names: readonly (string | number)[], onInput: OnInput): Control {
  const list = textInput(option, onInput, 'black, lime, violet, white, f25e00, 0da1ff');
  const [field] = list.parts;
  field.ariaLabel = 'Your own colours';
  let isOwnChosen = false;
  const named = select(option.name, [...names, OWN], (value) => {
    isOwnChosen = value === OWN;
    field.hidden = !isOwnChosen;
    if (isOwnChosen) field.focus();
    else onInput(value);
  });
  const show = (value: Value | undefined): void => {
    const isList = !names.includes(String(value));
    field.hidden = !isList && !isOwnChosen;
    named.show(field.hidden ? value : OWN);
    list.show(isList ? value : undefined);
  };
  return { ...named, parts: [...named.parts, field], show };
}

/** The control that suits an option's schema. */
export function inputFor(option: Option, onInput: OnInput): Control {
  const { name, type, items } = option;
  // A turn to the left is the same as one of those to the right.
  const values = namedValuesOf(option).filter((value) => !(Number(value) < 0));
  if (items?.enum) return keys(name, items.enum, true, onInput);
  if (name === 'palette') return paletteInput(option, values, onInput);
  if (values.length > 0) {
    const characters = values.map((value) => valueLabelOf(name, value)).join('').length;
    const fit = name === SEEN_ON || (values.length <= MAX_KEYS && characters <= MAX_KEY_CHARACTERS);
    return fit ? keys(name, values, false, onInput) : select(name, values, onInput);
  }
  if (type === 'boolean') return toggle(onInput);
  if (type === 'number' || type === 'integer') return numberInput(option, onInput);
  return textInput(option, onInput);
}
