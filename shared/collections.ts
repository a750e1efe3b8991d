export function getOrAdd<Key, Item>(
  map: { get(key: Key): Item | undefined; set(key: Key, item: Item): unknown },
  key: Key,
  make: () => Item,
): Item {
  let item = map.get(key);
  if (item === undefined) map.set(key, (item = make()));
  return item;
}

/** The first index whose item is not below what is sought. */
export function lowerBound<Item>(items: readonly Item[], isBelow: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBelow(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Up to this many splices cost less than one pass over a long array. */
const FEW = 32;

/** Keeps a sorted array sorted. It may change `items` in place; use what it returns. */
export function patchSorted<Item>(
  items: Item[],
  removed: ReadonlySet<Item>,
  added: readonly Item[],
  compare: (a: Item, b: Item) => number,
): Item[] {
  let result = items;
  if (removed.size > FEW) result = items.filter((item) => !removed.has(item));
  else {
    for (const item of removed) {
      const index = result.indexOf(item);
      if (index >= 0) result.splice(index, 1);
    }
  }
  if (added.length > FEW || result.length === 0) return result.concat(added).sort(compare);
  for (const item of added)
    result.splice(
      lowerBound(result, (other) => compare(other, item) < 0),
      0,
      item,
    );
  return result;
}

/** Reads a key that a user chose: "constructor" and "__proto__" are names like any other. */
export function own<Item>(record: Readonly<Record<string, Item>> | undefined, key: string): Item | undefined {
  return record !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** A copy of the record with one key set, or removed where the item is undefined. */
export function withEntry<Item>(
  record: Readonly<Record<string, Item>> | undefined,
  key: string,
  item: Item | undefined,
): Record<string, Item> {
  if (item !== undefined) return { ...record, [key]: item };
  return Object.fromEntries(Object.entries(record ?? {}).filter(([other]) => other !== key));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Equality of JSON-like data. A key that holds undefined counts as absent. */
export function deepEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => deepEqual(item, b[i]));
  if (!isRecord(a) || !isRecord(b)) return false;
  return (
    Object.keys(a).every((key) => deepEqual(a[key], own(b, key))) &&
    Object.keys(b).every((key) => Object.hasOwn(a, key) || b[key] === undefined)
  );
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) getOrAdd(groups, keyOf(item), () => []).push(item);
  return groups;
}
