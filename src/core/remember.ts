/** Makes each value once for each key, for tables that are few and slow to build. */
export function remembering<Args extends unknown[], Value>(
  keyOf: (...args: Args) => string,
  make: (...args: Args) => Value,
): (...args: Args) => Value {
  const made = new Map<string, Value>();
  return (...args) => {
    const key = keyOf(...args);
    const value = made.get(key) ?? make(...args);
    made.set(key, value);
    return value;
  };
}
