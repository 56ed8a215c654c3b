interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

export function getOrCreate<Key, Value>(store: Store<Key, Value>, key: Key, create: () => Value): Value {
  const known = store.get(key);
  if (known !== undefined) return known;
  const created = create();
  store.set(key, created);
  return created;
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The list with one more item, as a copy while it is short: `push` reserves room for 16 more, which few ever use. */
export function grown<Item>(list: Item[] | undefined, item: Item): Item[] {
  const first = list?.[0];
  if (!list || first === undefined) return [item];
  if (list.length === 1) return [first, item];
  if (list.length < 6) return list.toSpliced(list.length, 0, item);
  list.push(item);
  return list;
}

export function groupBy<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** The starting points and everything that `next` leads to from them, nearest first. */
export function reachableFrom<Value>(starts: Iterable<Value>, next: (value: Value) => Iterable<Value>): Set<Value> {
  const reached = new Set(starts);
  for (const value of reached) for (const neighbour of next(value)) reached.add(neighbour);
  return reached;
}

export function lazy<Value>(create: () => Value): () => Value {
  let made: { readonly value: Value } | undefined;
  return () => (made ??= { value: create() }).value;
}
