/** A cache of the last few results, for tables that are slow to build and asked for in runs. */
export function memoized<Key, Value>(build: (key: Key) => Value, capacity: number = 4): (key: Key) => Value {
  const cache = new Map<string, Value>();
  return (key) => {
    const id = JSON.stringify(key);
    const value = cache.get(id) ?? build(key);
    cache.delete(id);
    cache.set(id, value);
    if (cache.size > capacity) cache.delete(cache.keys().next().value!);
    return value;
  };
}

export function withoutUndefined<Entries extends object>(values: Entries): Entries {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Entries;
}

export function picked<Source, Key extends keyof Source>(
  source: Source,
  keys: readonly Key[],
): Pick<Source, Key> {
  return Object.fromEntries(keys.map((key) => [key, source[key]])) as Pick<Source, Key>;
}
