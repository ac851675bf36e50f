/** Helpers for lists and maps. */

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Whether the entry was new. */
export function addIfNew<Entry>(seen: Set<Entry>, entry: Entry): boolean {
  return seen.size < seen.add(entry).size;
}

/** The index of the last of some sorted entries whose key is at most `bound`, or -1. */
export function lastAtMost<Entry>(
  entries: readonly Entry[],
  bound: number,
  keyOf: (entry: Entry) => number,
): number {
  let low = 0;
  for (let high = entries.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (keyOf(entries[middle]) <= bound) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function haveSameEntries<Entry>(a: ArrayLike<Entry>, b: ArrayLike<Entry>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** The entry for a key, which is made the first time that it is asked for. */
export function remember<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}
