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

export function once<Value>(build: () => Value): () => Value {
  let built: { value: Value } | undefined;
  return () => (built ??= { value: build() }).value;
}

/** `{ ...base, ...more }`, for what runs in every batch: V8 is ten times slower to add keys to a spread. */
export function extended<Base extends object, More extends object>(base: Base, more: More): Base & More {
  return Object.assign({}, base, more);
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

/** The items that differ as JSON, and each item's place among those. */
export function distinct<Item>(items: readonly Item[]): { unique: Item[]; places: number[] } {
  const [unique, seen] = [[] as Item[], new Map<string, number>()];
  const places = items.map((item) => {
    const key = JSON.stringify(item);
    if (!seen.has(key)) seen.set(key, unique.push(item) - 1);
    return seen.get(key)!;
  });
  return { unique, places };
}

/** The indices of the items, in groups that share a key. */
export function indexGroups<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): number[][] {
  const groups = new Map<unknown, number[]>();
  items.forEach((item, n) => {
    const key = keyOf(item);
    if (!groups.get(key)?.push(n)) groups.set(key, [n]);
  });
  return [...groups.values()];
}
