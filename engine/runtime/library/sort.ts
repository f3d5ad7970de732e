import { LuauError, prefixOf } from '../errors';
import type { Machine } from '../machine';
import type { Table } from '../table';
import { firstOf, isTruthy, type LuauFunction, type Value } from '../values';

const INVALID_ORDER = 'invalid order function for sorting';

/**
 * Sorts with the comparisons that Luau makes: a quicksort on the median of three, which turns to a
 * heapsort where it goes badly. It is not stable, so any other order would put ties elsewhere, and
 * a preview would differ from Roblox.
 */
export function sort(table: Table, isLess: LuauFunction, machine: Machine): void {
  const { length } = table.array;
  new Sorter(table, isLess, machine).quicksort(0, length - 1, length);
  table.trim();
}

/** A new key of any kind can make Luau move the array, which ends its sort with an error. */
function sizeOf({ array, values }: Table): number {
  return array.length + values.length;
}

class Sorter {
  private readonly items: Value[];
  private readonly size: number;

  constructor(
    private readonly table: Table,
    private readonly isLess: LuauFunction,
    private readonly machine: Machine,
  ) {
    this.items = table.array;
    this.size = sizeOf(table);
  }

  /** Both ends are included. `patience` shrinks with each partition. */
  quicksort(first: number, last: number, startPatience: number): void {
    let [low, high, patience] = [first, last, startPatience];
    while (low < high) {
      if (patience === 0) return this.heapsort(low, high - low + 1);
      const pivot = this.partition(low, high);
      if (pivot === undefined) return;
      patience = (patience >> 1) + (patience >> 2);
      // Recursing only into the smaller side keeps the depth logarithmic.
      if (pivot - low < high - pivot) {
        this.quicksort(low, pivot - 1, patience);
        low = pivot + 1;
      } else {
        this.quicksort(pivot + 1, high, patience);
        high = pivot - 1;
      }
    }
  }

  /** Where the pivot ends up. Three items or fewer are sorted in choosing one. */
  private partition(low: number, high: number): number | undefined {
    if (this.precedes(high, low)) this.swap(high, low);
    if (high - low === 1) return undefined;
    const middle = low + ((high - low) >> 1);
    if (this.precedes(middle, low)) this.swap(middle, low);
    else if (this.precedes(high, middle)) this.swap(middle, high);
    if (high - low === 2) return undefined;

    const pivot = high - 1;
    this.swap(middle, pivot);
    for (let up = low, down = pivot; ; this.swap(up, down)) {
      while (this.precedes(++up, pivot)) if (up >= high) throw this.error(INVALID_ORDER);
      while (this.precedes(pivot, --down)) if (down <= low) throw this.error(INVALID_ORDER);
      if (down < up) {
        this.swap(pivot, up);
        return up;
      }
    }
  }

  private heapsort(start: number, count: number): void {
    for (let root = (count >> 1) - 1; root >= 0; root--) this.siftDown(start, count, root);
    for (let left = count - 1; left > 0; left--) {
      this.swap(start, start + left);
      this.siftDown(start, left, 0);
    }
  }

  private siftDown(start: number, count: number, root: number): void {
    let parent = root;
    for (;;) {
      let largest = parent;
      for (let child = 2 * parent + 1; child < Math.min(2 * parent + 3, count); child++) {
        if (this.precedes(start + largest, start + child)) largest = child;
      }
      if (largest === parent) return;
      this.swap(start + parent, start + largest);
      parent = largest;
    }
  }

  private precedes(left: number, right: number): boolean {
    const { items } = this;
    const { meter } = this.machine;
    if (--meter.fuel < 0) meter.refuel();
    const result = this.isLess(items[left], items[right]);
    if (sizeOf(this.table) !== this.size) throw this.error('table modified during sorting');
    return isTruthy(firstOf(result));
  }

  /** The innermost level of the stack is `sort` itself, so the position is the next one's. */
  private error(message: string): LuauError {
    return new LuauError(prefixOf(this.machine.stack.levels(undefined, 2)[1]) + message);
  }

  private swap(left: number, right: number): void {
    const { items } = this;
    const item = items[left];
    items[left] = items[right];
    items[right] = item;
  }
}
