export function sumOf<Item>(items: readonly Item[], sizeOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + sizeOf(item), 0);
}

/** How long frames that are shown for these times take in all. */
export function totalMs(delaysMs: readonly number[]): number {
  return sumOf(delaysMs, (delay) => delay);
}
