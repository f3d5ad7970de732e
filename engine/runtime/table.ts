import { ABSENT, EMPTY_SHAPE, isPosition, Shape } from './shape';
import type { Value } from './values';

/** Stands in until a table has a field. It is never written: the empty shape has no slot. */
const NO_VALUES: Value[] = [];

/** A hash part is tidied each time its number of slots reaches a power of two from this one. */
const FIRST_REHASH_SLOTS = 32;

const MIN_SPARSE_HOLES = 4096;

/**
 * A Luau table. Its methods are raw: they ignore the metatable and whether it is frozen.
 *
 * The fields are `declare`d because a field initialiser would store each of them twice.
 */
export class Table {
  /**
   * The array part: `array[i]` is `t[i + 1]`. It may have holes but never ends in nil, and the hash
   * part never holds the position after it, so its length is `#t`. Read it freely.
   */
  declare array: Value[];
  declare shape: Shape;
  /** The hash part's values, by slot. A removed key keeps its slot, which holds nil. */
  declare values: Value[];
  declare metatable: Table | undefined;
  declare isFrozen: boolean;
  /** Whether compiled code may store in `array`, or append to it, with no further check. */
  declare isPlain: boolean;
  /** The last memory count that reached this table. */
  declare mark: number;
  /** How many holes have been made in the array part. Some may have been filled since. */
  declare private removedCount: number;

  /** Takes `array` without copying. It must not end in nil; `Table.of` accepts one that may. */
  constructor(array: Value[] = [], shape = EMPTY_SHAPE, values = NO_VALUES) {
    this.array = array;
    this.shape = shape;
    this.values = values;
    this.metatable = undefined;
    this.isFrozen = false;
    this.isPlain = true;
    this.mark = 0;
    this.removedCount = 0;
  }

  /** A table with a copy of these items. */
  static of(items: Iterable<Value>): Table {
    return new Table([...items]).trim();
  }

  static withFields(fields: Readonly<Record<string, Value>>): Table {
    return new Table([], new Shape(false, Object.keys(fields)), Object.values(fields));
  }

  get(key: Value): Value {
    if (isPosition(key) && key <= this.array.length) return this.array[key - 1];
    const slot = this.shape.slotOf(key);
    return slot === ABSENT ? undefined : this.values[slot];
  }

  /** The key must be neither nil nor NaN. */
  set(key: Value, value: Value): void {
    if (isPosition(key) && key <= this.array.length + 1) return this.setItem(key - 1, value);
    const slot = this.shape.slotOf(key);
    if (slot !== ABSENT) this.values[slot] = value;
    else if (value === undefined) return;
    else if (isPosition(key) && this.endsHalfFullArray(key)) this.setItems(key, [value]);
    else this.addKey(key, value);
  }

  /** Sets positions from `start` on. Nils among the items become holes, as in a constructor. */
  setItems(start: number, items: readonly Value[]): this {
    if (this.shape.positionCount > 0) {
      items.forEach((item, index) => this.set(start + index, item));
      return this;
    }
    const { array } = this;
    while (array.length < start - 1) array.push(undefined);
    for (let index = 0; index < items.length; index++) array[start - 1 + index] = items[index];
    return this.trim();
  }

  /** Every key and value, the array part first. */
  *entries(): Generator<[Value, Value]> {
    for (let index = 0; index < this.array.length; index++) {
      if (this.array[index] !== undefined) yield [index + 1, this.array[index]];
    }
    for (let slot = this.nextSlot(0); slot !== ABSENT; slot = this.nextSlot(slot + 1)) {
      yield [this.shape.keys[slot], this.values[slot]];
    }
  }

  /** The first slot from `start` on that holds a value. */
  nextSlot(start: number): number {
    for (let slot = start; slot < this.values.length; slot++) {
      if (this.values[slot] !== undefined) return slot;
    }
    return ABSENT;
  }

  setMetatable(metatable: Table | undefined): this {
    this.metatable = metatable;
    this.updateIsPlain();
    return this;
  }

  freeze(): this {
    this.isFrozen = true;
    this.isPlain = false;
    // Compiled code that writes to a shape it knows does not check again.
    this.shape = this.shape.frozenTwin();
    return this;
  }

  clear(): void {
    this.array.length = 0;
    this.shape = EMPTY_SHAPE;
    this.values = NO_VALUES;
    this.updateIsPlain();
  }

  clone(): Table {
    const canShare = this.shape.isShared && !this.isFrozen;
    const shape = canShare ? this.shape : new Shape(false, this.shape.keys);
    return new Table(this.array.slice(), shape, this.values.slice()).setMetatable(this.metatable);
  }

  /** Adds a field by moving to `shape`, which is this table's shape with that one field more. */
  extend(shape: Shape, value: Value): void {
    if (this.values === NO_VALUES) this.values = [value];
    else this.values.push(value);
    this.shape = shape;
  }

  /** Drops the nils at the end of the array part. */
  trim(): this {
    const { array } = this;
    while (array.length > 0 && array[array.length - 1] === undefined) array.pop();
    return this;
  }

  private setItem(index: number, value: Value): void {
    const { array } = this;
    if (value !== undefined) {
      const isAppend = index === array.length;
      array[index] = value;
      if (isAppend && this.shape.positionCount > 0) this.absorbFollowingItems();
      if (isAppend && this.mayBeSparse()) this.shrinkSparseArray();
    } else if (index === array.length - 1) {
      array.pop();
      this.trim();
    } else if (index < array.length) {
      array[index] = undefined;
      if (++this.removedCount >= MIN_SPARSE_HOLES) this.updateIsPlain();
    }
  }

  private absorbFollowingItems(): void {
    const { array, shape, values } = this;
    for (;;) {
      const slot = shape.slotOf(array.length + 1);
      if (slot === ABSENT || values[slot] === undefined) return;
      array.push(values[slot]);
      values[slot] = undefined;
      shape.dropPosition(slot);
      this.updateIsPlain();
    }
  }

  /** Luau grows an array to a power of two that is over half full, so `#t` can jump a hole. */
  private endsHalfFullArray(position: number): boolean {
    const itemCount = this.array.length - this.removedCount + 1;
    return (position & (position - 1)) === 0 && itemCount * 2 > position && this.isPlain;
  }

  private mayBeSparse(): boolean {
    return this.removedCount >= MIN_SPARSE_HOLES && this.removedCount * 4 > this.array.length * 3;
  }

  /** A queue empties its front as it grows. Moving what is left to the hash part frees the holes. */
  private shrinkSparseArray(): void {
    const { array } = this;
    const firstHole = array.findIndex((item) => item === undefined);
    const isSparse = array.filter((item) => item !== undefined).length * 4 < array.length;
    this.removedCount = 0;
    this.updateIsPlain();
    if (!isSparse) return;
    this.array = array.slice(0, firstHole);
    array.forEach((item, index) => {
      if (index > firstHole && item !== undefined) this.set(index + 1, item);
    });
  }

  private addKey(key: Value, value: Value): void {
    if (this.shape.isShared) {
      this.shape = new Shape(false, this.shape.keys);
      this.values = this.values.slice();
    }
    this.shape.add(key);
    const slotCount = this.values.push(value);
    if (slotCount >= FIRST_REHASH_SLOTS && (slotCount & (slotCount - 1)) === 0) this.rehash();
    this.updateIsPlain();
  }

  /** Moves dense positions to the array part, then frees the slots of removed keys if many. */
  private rehash(): void {
    if (this.shape.positionCount > 0) this.growArrayOverDensePositions();
    const { shape, values } = this;
    const kept = values.filter((value) => value !== undefined);
    if (kept.length > values.length * 0.75) return;
    const keptKeys = shape.keys.filter((_, slot) => values[slot] !== undefined);
    this.shape = new Shape(false, keptKeys);
    this.values = kept;
  }

  /** An array that is filled out of order belongs in the array part once half of it is there. */
  private growArrayOverDensePositions(): void {
    const { array, shape, values } = this;
    let count = 0;
    let highest = 0;
    shape.keys.forEach((key, slot) => {
      if (!isPosition(key) || values[slot] === undefined) return;
      count++;
      highest = Math.max(highest, key);
    });
    if (count === 0 || count * 2 < highest - array.length) return;

    array.length = highest;
    shape.keys.forEach((key, slot) => {
      if (!isPosition(key) || values[slot] === undefined) return;
      array[key - 1] = values[slot];
      values[slot] = undefined;
      shape.dropPosition(slot);
    });
  }

  private updateIsPlain(): void {
    this.isPlain =
      this.metatable === undefined &&
      !this.isFrozen &&
      this.shape.positionCount === 0 &&
      !this.mayBeSparse();
  }
}
