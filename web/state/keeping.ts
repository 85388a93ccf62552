import type { State } from './state.js';
import { eraseStored, keysStarting, loadStored, store, tabStorage } from './storage.js';

const PREFIX = 'work ';
const LAST_KEY = 'last';
const TAB_ITEM = 'hgrd-work';
const SETTINGS_ITEM = 'hgrd-settings';
/** One for each tab that someone is likely to have open. */
const MAX_KEPT = 4;
const MAX_BYTES = 200e6;

/** Each tab has a key of its own, so that two tabs do not take each other's picture. */
function keyOfTab(): string | undefined {
  return tabStorage()?.getItem(TAB_ITEM) ?? undefined;
}

/** Keeps the files in this browser. */
export async function keep(kept: State): Promise<void> {
  const size = kept.work?.originals.reduce((sum, { file }) => sum + file.size, 0) ?? 0;
  const [oldKey, key] = [keyOfTab(), `${PREFIX}${new Date().toISOString()} ${Math.random()}`];
  tabStorage()?.setItem(TAB_ITEM, key);
  await Promise.all([
    kept.work && size <= MAX_BYTES && store(key, kept),
    keepSettings(kept),
    oldKey && eraseStored(oldKey),
  ]);
  await Promise.all((await keysStarting(PREFIX)).slice(0, -MAX_KEPT).map(eraseStored));
}

export async function keptByTab(): Promise<State | undefined> {
  const key = keyOfTab();
  return key === undefined ? undefined : loadStored(key);
}

export function settingsOfTab(): State['values'] | undefined {
  return JSON.parse(tabStorage()?.getItem(SETTINGS_ITEM) ?? 'null') ?? undefined;
}

/** For a reload, and for a later visit, which comes with no address to take them from. */
export async function keepSettings({ values }: State): Promise<void> {
  tabStorage()?.setItem(SETTINGS_ITEM, JSON.stringify(values));
  await store(LAST_KEY, { key: keyOfTab(), values });
}

export async function keptLast(): Promise<State | undefined> {
  const last = await loadStored<{ key?: string; values: State['values'] }>(LAST_KEY);
  const kept = last?.key && (await loadStored<State>(last.key));
  return kept ? { ...kept, values: last.values } : undefined;
}
