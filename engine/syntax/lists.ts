/** A list that has grown keeps room for 16 more items, which would be a fifth of a tree's memory. */
export function trimmed<Item>(list: Item[]): Item[] {
  return list.slice();
}
