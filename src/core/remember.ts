/** Every table made so far. The command's build saves those that are plain data, and puts them back at its start. */
export const TABLES = new Map<string, unknown>();

/** Makes each value once for each key, for tables that are few and slow to build. */
export function remembering<Args extends unknown[], Value>(
  name: string,
  keyOf: (...args: Args) => string,
  make: (...args: Args) => Value,
): (...args: Args) => Value {
  return (...args) => {
    const key = `${name} ${keyOf(...args)}`;
    if (!TABLES.has(key)) TABLES.set(key, make(...args));
    return TABLES.get(key) as Value;
  };
}
