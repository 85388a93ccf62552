import { LRUCache } from 'lru-cache';

/** Keeps the `max` results that were last asked for. They are shared, so no caller may change one. */
export function memoize<Args extends unknown[], Value extends object>(
  keyOf: (...args: Args) => string,
  make: (...args: Args) => Value,
  max = 64,
): (...args: Args) => Value {
  const results = new LRUCache<string, Value, { args: Args }>({
    max,
    memoMethod: (_key, _stale, { context }) => make(...context.args),
  });
  return (...args) => results.memo(keyOf(...args), { context: { args } });
}

/** The search's tables, in one cache so that the build can save the common ones. They hold only plain data. */
export const TABLES: LRUCache<string, object, () => object> = new LRUCache({
  max: 256,
  // Each palette of a caller's own brings new tables, and the flat ones can take megabytes.
  maxSize: 2 ** 26,
  sizeCalculation: (table) => (ArrayBuffer.isView(table) ? table.byteLength : 0) + 1,
  memoMethod: (_key, _stale, { context: make }) => make(),
});

/** Like `memoize`, for a table that takes longer to make than to read from a file. */
export function memoizeTable<Args extends unknown[], Value extends object>(
  name: string,
  keyOf: (...args: Args) => string,
  make: (...args: Args) => Value,
): (...args: Args) => Value {
  return (...args) => TABLES.memo(`${name} ${keyOf(...args)}`, { context: () => make(...args) }) as Value;
}
