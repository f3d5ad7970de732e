/**
 * A copy with no room to spare. `push` leaves room for 16 more items, and in the short lists of a
 * tree that would be a fifth of its memory, which the collector copies twice.
 */
export function trimmed<Item>(list: readonly Item[]): Item[] {
  return list.slice();
}
