import { DEFAULT_MODE, type EffectiveOptions } from '../../src/contract/index.js';
import { byId, element, setText } from '../dom.js';
import { type Field, fieldFor } from './field.js';
import { OPTIONS, SEEN_ON, type Values } from './schema.js';
import { type Choices, hasDisplays, optionsOf, reasonAgainst, type Subject, settingOf } from './settings.js';

/** The few that matter most, in order. The rest are folded away. */
const MAIN = ['mode', 'display', 'style', 'fit', 'brightness', 'contrast', 'saturation', 'detail'];
/** The folds, in order, and the groups of options in each. A group that is not listed gets a fold of its own. */
const FOLDS: Readonly<Record<string, readonly string[]>> = {
  'Caption and effects': ['Effects', 'Overlay'],
  Framing: ['Framing'],
  'Light and colour': ['Adjusting'],
  Dithering: ['Dithering', 'Screen'],
  'Sprites and sheets': ['Sprite'],
  Animation: ['Animation'],
  'Reading the file': ['Reading'],
  'Preview and files': ['Preview', 'Files'],
};

/** What the last conversion says of the options. */
export interface Verdict {
  /** The values that the converter chose for what the user left unset. */
  readonly effective?: EffectiveOptions;
  readonly invalid?: readonly string[];
}

/** Controls under one title. If none of them applies, one sentence stands for them all. */
class Section {
  readonly #note = element('p', { className: 'fold-note' });
  readonly #body: HTMLElement;
  readonly #count = element('span', { className: 'count' });
  #idleFor?: Subject;
  readonly root: HTMLElement;

  constructor(
    private readonly fields: readonly Field[],
    title?: string,
  ) {
    this.#body = element('div', { className: 'fields' }, ...fields.map(({ root }) => root));
    this.root = title ? element('details', {}, element('summary', {}, title, this.#count)) : element('div');
    this.root.append(this.#note, this.#body);
  }

  show(settings: Choices, changed: Values, { effective, invalid = [] }: Verdict): void {
    const reasons = this.fields.map(({ option }) => reasonAgainst(option, settings));
    for (const [index, { option, show }] of this.fields.entries()) {
      const value =
        changed[option.name] ?? settingOf(settings.values, option) ?? (effective as Values | undefined)?.[option.name];
      show(value, reasons[index], invalid.includes(option.name));
    }
    const isIdle = reasons.every(Boolean);
    this.#body.hidden = isIdle;
    this.#note.hidden = !isIdle;
    // The sentence above the folds speaks for all of them.
    this.root.hidden = isIdle && settings.work?.kind === 'screens' && this.root instanceof HTMLDetailsElement;
    setText(this.#note, reasons[0] ?? '');
    // A choice elsewhere, such as making a sprite, has just brought these controls into play.
    if (!isIdle && this.#idleFor && this.#idleFor === settings.work) this.unfold();
    this.#idleFor = isIdle ? settings.work : undefined;
    const names = this.fields.map(({ option }) => option.name);
    const count = names.filter((name) => name in changed && name in settings.values).length;
    setText(this.#count, count > 0 ? `${count} changed` : '');
    if (names.some((name) => invalid.includes(name))) this.unfold();
  }

  unfold(): void {
    this.root.setAttribute('open', '');
  }
}

/** Builds the controls from the options' schemas, and returns the function that brings them up to date. */
export function createForm(
  onChange: (changes: Values, isUnderWay: boolean) => void,
  ownFields: readonly Field[],
): (settings: Choices, verdict: Verdict) => void {
  const fields = OPTIONS.map((option) =>
    fieldFor(option, (value, isUnderWay = false) => onChange({ [option.name]: value }, isUnderWay)),
  );
  const named = (names: string[]): Field[] =>
    names.flatMap((name) => fields.filter(({ option }) => option.name === name));
  const [seenOn] = named([SEEN_ON]);
  const rest = [...ownFields, ...fields].filter(({ option }) => ![SEEN_ON, ...MAIN].includes(option.name));
  const listed = Object.values(FOLDS).flat();
  const unlisted = rest.map(({ option }) => option.group).filter((group) => !listed.includes(group));
  const folds = Object.entries({ ...FOLDS, ...Object.fromEntries(unlisted.map((group) => [group, [group]])) }).map(
    ([title, groups]) =>
      new Section(
        groups.flatMap((group) => rest.filter(({ option }) => option.group === group)),
        title,
      ),
  );
  const main = new Section(named(MAIN));
  byId('seen-on').append(seenOn.root);
  byId('main-options').append(main.root);
  byId('more-options').append(...folds.map(({ root }) => root));

  return (settings, verdict) => {
    const { mode = DEFAULT_MODE, display } = verdict.effective ?? {};
    if (hasDisplays(mode)) seenOn.show(settings.values[SEEN_ON] ?? display);
    else seenOn.show('rgb', 'Super Hi-Res looks the same on every monitor.');
    const changed = optionsOf(settings);
    for (const section of [main, ...folds]) section.show(settings, changed, verdict);
  };
}
