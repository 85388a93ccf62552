import { byId, element } from '../dom.js';
import type { Choices, Values } from './choices.js';
import { type Field, fieldFor } from './field.js';
import type { Option, Schema } from './schema.js';

/** The few that matter most, in order. The rest are folded away under their groups' names. */
const MAIN_OPTIONS = ['mode', 'fit', 'width', 'height', 'palette', 'brightness', 'contrast', 'algorithm', 'quality'];

interface Fold {
  readonly root: HTMLDetailsElement;
  readonly count: HTMLElement;
  readonly fields: readonly Field[];
}

function foldOf(title: string, fields: readonly Field[]): Fold {
  const count = element('span', { className: 'count' });
  const body = element('div', { className: 'fields' }, ...fields.map(({ root }) => root));
  return { root: element('details', {}, element('summary', {}, title, count), body), count, fields };
}

/** The controls, built from the service's own schema. */
export class OptionsForm {
  readonly #choices: Choices;
  readonly #fields: readonly Field[];
  readonly #folds: readonly Fold[];
  #effective: Values = {};
  #invalid: readonly string[] = [];

  constructor(schema: Schema, choices: Choices, onChange: (option: Option, isUnderWay: boolean) => void) {
    this.#choices = choices;
    this.#fields = schema.options.map((option) =>
      fieldFor(option, (value, isUnderWay = false) => {
        choices.set(option.name, value);
        onChange(option, isUnderWay);
      }),
    );
    const rootsOf = (names: string[]): HTMLElement[] =>
      names.flatMap((name) => this.#fields.find(({ option }) => option.name === name)?.root ?? []);
    byId('display').append(...rootsOf(['display']));
    byId('main-options').append(...rootsOf(MAIN_OPTIONS));

    const rest = this.#fields.filter(({ root }) => !root.isConnected);
    const groupOf = ({ option }: Field): string => option['x-group'] ?? 'Other';
    const inGroup = (group: string): Field[] => rest.filter((field) => groupOf(field) === group);
    this.#folds = [...new Set(rest.map(groupOf))].map((group) => foldOf(group, inGroup(group)));
    byId('more-options').append(...this.#folds.map(({ root }) => root));
    this.refresh();
  }

  /** Shows the values that the service chose for what the user left unset. */
  showEffective(options: object): void {
    this.#effective = options as Values;
    this.refresh();
  }

  /** Marks the fields that were refused, and unfolds them. */
  showInvalid(names: readonly string[]): void {
    this.#invalid = names;
    for (const { root, fields } of this.#folds) root.open ||= fields.some(({ option }) => names.includes(option.name));
    this.refresh();
  }

  refresh(): void {
    for (const { option, root, show } of this.#fields) {
      root.hidden = !this.#choices.applies(option);
      show(this.#choices.valueOf(option) ?? this.#effective[option.name], this.#invalid.includes(option.name));
    }
    const sent = this.#choices.values();
    for (const { root, count, fields } of this.#folds) {
      root.hidden = fields.every((field) => field.root.hidden);
      const changed = fields.filter(({ option }) => option.name in sent).length;
      count.textContent = changed > 0 ? `${changed} changed` : '';
    }
  }
}
