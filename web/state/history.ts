const MAX_STEPS = 200;

/** A value with undo and redo. The changes of one gesture make one step. */
export class History<Value> {
  #present: Value;
  #steps: Value[];
  #at = 0;

  constructor(
    first: Value,
    private readonly isSame: (a: Value, b: Value) => boolean,
    private readonly onChange: (isUnderWay: boolean) => void,
  ) {
    this.#present = first;
    this.#steps = [first];
  }

  get present(): Value {
    return this.#present;
  }

  get canUndo(): boolean {
    return this.#at > 0 || this.#isAhead;
  }

  get canRedo(): boolean {
    return this.#at < this.#steps.length - 1 && !this.#isAhead;
  }

  /** `isUnderWay` is true while a slider moves or text is typed, when more changes are about to follow. */
  change(value: Value, isUnderWay = false): void {
    this.#present = value;
    if (!isUnderWay) this.#record();
    this.onChange(isUnderWay);
  }

  /** Takes a value that nothing came before. */
  restart(value: Value): void {
    this.#steps = [value];
    this.#goTo(0);
  }

  undo(): void {
    this.#record();
    if (this.canUndo) this.#goTo(this.#at - 1);
  }

  redo(): void {
    if (this.canRedo) this.#goTo(this.#at + 1);
  }

  /** Takes back the newest steps as if they had never been made. */
  discardWhile(isUnwanted: (value: Value) => boolean): void {
    let at = this.#at;
    while (at > 0 && isUnwanted(this.#steps[at])) at--;
    this.#steps.length = at + 1;
    this.#goTo(at);
  }

  get #isAhead(): boolean {
    return !this.isSame(this.#present, this.#steps[this.#at]);
  }

  #record(): void {
    if (!this.#isAhead) return;
    this.#steps = [...this.#steps.slice(0, this.#at + 1), this.#present].slice(-MAX_STEPS);
    this.#at = this.#steps.length - 1;
  }

  #goTo(at: number): void {
    this.#at = at;
    this.#present = this.#steps[at];
    this.onChange(false);
  }
}
