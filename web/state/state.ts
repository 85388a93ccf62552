import { defaultOf, OPTIONS, type Values } from '../options/schema.js';
import type { Choices } from '../options/settings.js';
import type { OpenFiles, Original } from '../work/work.js';
import { History } from './history.js';

/** All that undo takes back and a reload brings back. */
export interface State extends Choices {
  readonly work?: OpenFiles;
  readonly overlay?: Original;
}

function isSame(a: State, b: State): boolean {
  const names = Object.keys({ ...a.values, ...b.values });
  return a.work === b.work && a.overlay === b.overlay && names.every((name) => a.values[name] === b.values[name]);
}

const listeners: ((isUnderWay: boolean) => void)[] = [];

export const state = new History<State>({ values: {} }, isSame, (isUnderWay) => {
  for (const listener of listeners) listener(isUnderWay);
});

export function onStateChange(listener: (isUnderWay: boolean) => void): void {
  listeners.push(listener);
}

/** `undefined` sets an option back to its default. */
export function setValues(changes: Values, isUnderWay = false): void {
  const values = { ...state.present.values, ...changes };
  // Otherwise a slider that is dragged back to where it began would leave a step to undo.
  for (const option of OPTIONS) if (values[option.name] === defaultOf(option)) delete values[option.name];
  state.change({ ...state.present, values }, isUnderWay);
}
