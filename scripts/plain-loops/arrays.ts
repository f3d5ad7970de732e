/**
 * What `rewrite.ts` calls in place of an array's method of the same name. V8 optimises each of
 * these once for all callers. Its own `flatMap` is ten times slower.
 */

type Visit<Item, Result> = (item: Item, index: number, items: readonly Item[]) => Result;

export function at<Item>(items: readonly Item[], index: number): Item | undefined {
  const place = index < 0 ? items.length + index : index;
  return place >= 0 && place < items.length && Number.isInteger(index)
    ? items[place]
    : items.at(index);
}

export function map<Item, Result>(items: readonly Item[], visit: Visit<Item, Result>): Result[] {
  const { length } = items;
  const results = new Array<Result>(length);
  for (let index = 0; index < length; index++) {
    const item = items[index];
    if (item !== undefined || index in items) results[index] = visit(item, index, items);
  }
  return results;
}

export function flatMap<Item>(items: readonly Item[], visit: Visit<Item, unknown>): unknown[] {
  const results: unknown[] = [];
  for (let index = 0, { length } = items; index < length; index++) {
    const item = items[index];
    if (item === undefined && !(index in items)) continue;
    const mapped = visit(item, index, items);
    if (!Array.isArray(mapped)) results.push(mapped);
    else {
      for (let inner = 0; inner < mapped.length; inner++) {
        if (mapped[inner] !== undefined || inner in mapped) results.push(mapped[inner]);
      }
    }
  }
  return results;
}

export function filter<Item>(items: readonly Item[], visit: Visit<Item, unknown>): Item[] {
  const kept = [];
  for (let index = 0, { length } = items; index < length; index++) {
    const item = items[index];
    if ((item !== undefined || index in items) && visit(item, index, items)) kept.push(item);
  }
  return kept;
}

export function some<Item>(items: readonly Item[], visit: Visit<Item, unknown>): boolean {
  for (let index = 0, { length } = items; index < length; index++) {
    const item = items[index];
    if ((item !== undefined || index in items) && visit(item, index, items)) return true;
  }
  return false;
}

export function every<Item>(items: readonly Item[], visit: Visit<Item, unknown>): boolean {
  for (let index = 0, { length } = items; index < length; index++) {
    const item = items[index];
    if ((item !== undefined || index in items) && !visit(item, index, items)) return false;
  }
  return true;
}

export function pushed<Item>(items: Item[], item: Item): Item[] {
  items.push(item);
  return items;
}

export function pushedAll<Item>(items: Item[], more: readonly Item[]): Item[] {
  for (let index = 0; index < more.length; index++) items.push(more[index]);
  return items;
}
