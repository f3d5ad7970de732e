interface Store<Key, Result> {
  get(key: Key): Result | undefined;
  set(key: Key, result: Result): unknown;
}

/** Makes a function remember its result for as long as the key lives. */
export function memoized<Key extends object, Result>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => remembered(results, key, () => compute(key));
}

/** Where an object that is asked about very often keeps its own results. Weak maps slow the collector. */
export type Memos = unknown[];

/** Gives each kind of result its own place in the `Memos` of one kind of owner. */
export class MemoPlaces {
  private count = 0;

  add(): number {
    return this.count++;
  }

  /** At full length from the start, since growing one costs more than most results do. */
  newMemos(): Memos {
    return new Array<unknown>(this.count);
  }
}

export function remembered<Key, Result>(
  store: Store<Key, Result>,
  key: Key,
  compute: () => Result,
): Result {
  const known = store.get(key);
  if (known !== undefined) return known;
  const result = compute();
  store.set(key, result);
  return result;
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
