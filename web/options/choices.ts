import { defaultOf, isForOutput, type Option, type Schema, type Value } from './schema.js';

export type Kind = 'picture' | 'batch' | 'screen';
export type Values = Record<string, Value>;

/** The service requires these of a sprite, and has no default for them. */
const STARTING_VALUES: Readonly<Values> = { width: 56, height: 48 };
/** What makes sense only for the picture that it was chosen for. */
const FOR_ONE_PICTURE = ['crop', 'frame', 'frames'];

/** What the user has set. A choice that does not apply just now is remembered, but neither shown nor sent. */
export class Choices {
  kind: Kind = 'picture';
  readonly #schema: Schema;
  #chosen: Values;

  constructor(schema: Schema, chosen: Values = {}) {
    this.#schema = schema;
    this.#chosen = chosen;
  }

  set(name: string, value: Value | undefined): void {
    if (value === undefined) delete this.#chosen[name];
    else this.#chosen[name] = value;
  }

  with(name: string, value: Value): Choices {
    return new Choices(this.#schema, { ...this.#chosen, [name]: value });
  }

  reset(): void {
    this.#chosen = {};
  }

  forgetPicture(): void {
    for (const name of FOR_ONE_PICTURE) delete this.#chosen[name];
  }

  /** Undefined where the service chooses, as it does for an algorithm's own settings. */
  valueOf(option: Option): Value | undefined {
    return this.#chosen[option.name] ?? STARTING_VALUES[option.name] ?? defaultOf(option);
  }

  /** Every frame of one animation is a batch too. */
  get isBatch(): boolean {
    return this.kind === 'batch' || (this.kind === 'picture' && this.#chosen.frames === 'all');
  }

  applies(option: Option): boolean {
    if (this.kind === 'screen' && !this.#schema.renderNames.includes(option.name)) return false;
    if (option.name === 'include') return this.isBatch;
    const condition = option['x-applies-when'];
    if (!condition) return true;
    return this.#schema.options.some(
      (decider) => condition[decider.name]?.includes(String(this.valueOf(decider))) && this.applies(decider),
    );
  }

  /** The options to send: those that apply and are not at their default. */
  values(purpose?: 'conversion' | 'output'): Values {
    const entries = this.#schema.options
      .filter((option) => this.applies(option) && this.valueOf(option) !== defaultOf(option))
      .filter((option) => !purpose || isForOutput(option) === (purpose === 'output'))
      .map((option) => [option.name, this.valueOf(option)]);
    return Object.fromEntries(entries);
  }
}
