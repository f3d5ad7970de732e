import type { Chunk } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../file-analysis';

/** Keeps what a file's text alone decides for as long as that text stays the same. */
export function perChunk<T extends object>(
  build: (file: FileAnalysis) => T,
): (file: FileAnalysis) => T {
  const built = new WeakMap<Chunk, T>();
  return (file) => remembered(built, file.chunk, () => build(file));
}

interface Store<Key, T> {
  get(key: Key): T | undefined;
  set(key: Key, value: T): unknown;
}

/** The entry for the key, made if it is missing. */
export function remembered<Key, T>(store: Store<Key, T>, key: Key, make: () => NoInfer<T>): T {
  const known = store.get(key);
  if (known !== undefined) return known;
  const made = make();
  store.set(key, made);
  return made;
}

export function addTo<Key, T>(lists: Map<Key, T[]>, key: Key, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function groupBy<Key, T>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}
