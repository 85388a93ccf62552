// Taking one picture out of a batch to edit it, and putting it back with its own settings.
import type { Values } from '../options/schema.js';
import { optionsOf, WHOLE_BATCH, without } from '../options/settings.js';
import { type State, state } from '../state/state.js';
import { openFromBatch } from './opening.js';
import type { Original, Overrides } from './work.js';

/** The batch's settings, with those of one of its files laid over them. */
export function valuesOfFile({ work, values }: State, { file }: Original): Values {
  const own = Object.entries(work?.overrides?.[file.name] ?? {}).map(([name, value]) => [name, value ?? undefined]);
  return { ...values, ...Object.fromEntries(own) };
}

export function editAlone(original: Original): void {
  const { work, values } = state.present;
  if (work) openFromBatch(original.file, without(valuesOfFile(state.present, original), WHOLE_BATCH), { work, values });
}

/** What makes `shared` into `own`. A null leaves an option out. */
function differenceOf(shared: Values, own: Values): Overrides[string] {
  const names = Object.keys(without({ ...shared, ...own }, WHOLE_BATCH));
  return Object.fromEntries(
    names.filter((name) => own[name] !== shared[name]).map((name) => [name, own[name] ?? null]),
  );
}

export function returnToBatch(): void {
  const { present } = state;
  const { batchLeft, originals: [original] = [] } = present.work ?? {};
  if (!batchLeft) return;
  const { name } = original.file;
  const own = differenceOf(optionsOf({ ...present, ...batchLeft }, 'conversion'), optionsOf(present, 'conversion'));
  const entries = Object.entries({ ...batchLeft.work.overrides, [name]: own });
  const overrides = Object.fromEntries(entries.filter(([, options]) => Object.keys(options).length > 0));
  state.change({ ...present, values: batchLeft.values, work: { ...batchLeft.work, overrides, lastEdited: name } });
}
