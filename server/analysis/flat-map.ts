/** `flatMap`, which V8 runs ten times slower than this loop. For code that runs on every file. */
export function flatMapped<Item, Result>(
  items: readonly Item[],
  map: (item: Item, index: number) => Result | readonly Result[],
): Result[] {
  const results: Result[] = [];
  for (let index = 0; index < items.length; index++) {
    const mapped = map(items[index], index);
    if (!isList(mapped)) results.push(mapped);
    else for (let at = 0; at < mapped.length; at++) results.push(mapped[at]);
  }
  return results;
}

const isList: <Item>(value: Item | readonly Item[]) => value is readonly Item[] = Array.isArray;
