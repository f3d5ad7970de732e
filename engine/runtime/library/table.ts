import { argumentError, checkFunction, checkInteger, checkPresent, checkTable } from '../arguments';
import { optionalInteger, optionalString } from '../arguments';
import { LuauError, runtimeError } from '../errors';

import type { Machine } from '../machine';
import { BYTES } from '../meter';
import { isText, textOf } from '../operators';
import { Table } from '../table';
import { firstOf, NONE, type LuauFunction, type Results, type Value } from '../values';
import { checkWritable, MAX_RESULTS, type Library } from './library';
import { sort } from './sort';

const MAX_ARRAY_LENGTH = 2 ** 26;
const MAX_INTEGER = 2 ** 31 - 1;

export function createTable(machine: Machine): Library {
  return { ...createMaking(machine), ...createChanging(machine), ...createReading(machine) };
}

function createMaking({ meter, executor }: Machine): Library {
  return {
    create(sizeArgument, value) {
      const size = checkInteger(sizeArgument, 1, 'create');
      if (size < 0) throw argumentError(1, 'create', 'size out of range');
      if (size > MAX_ARRAY_LENGTH) throw new LuauError('table overflow');
      if (value === undefined) return new Table();
      meter.allocate(BYTES.table + size * BYTES.item);
      // V8 learns what each `new Array` comes to hold, and keeps numbers unboxed if it is only them.
      const items =
        typeof value === 'number'
          ? new Array<number>(size).fill(value)
          : new Array<Value>(size).fill(value);
      return executor.returnAllocated(new Table(items));
    },
    clone(value) {
      const table = checkUnprotected(value, 'clone');
      meter.allocate(
        BYTES.table + table.array.length * BYTES.item + table.values.length * BYTES.entry,
      );
      return executor.returnAllocated(table.clone());
    },
    pack(...items) {
      meter.allocate(2 * BYTES.table + items.length * BYTES.vector);
      return Table.withFields({ n: items.length }).setItems(1, items);
    },
  };
}

function createChanging(machine: Machine): Library {
  const { meter, executor, operators } = machine;
  return {
    insert(...args) {
      const table = checkTable(args[0], 1, 'insert');
      if (args.length < 2 || args.length > 3) {
        throw runtimeError("wrong number of arguments to 'insert'");
      }
      const { array } = table;
      const end = array.length + 1;
      const position = args.length === 2 ? end : checkInteger(args[1], 2, 'insert');
      checkWritable(table);
      if (position >= 1 && position < end) {
        meter.spend((end - position) / 16);
        const last = array[end - 2];
        array.splice(position - 1, 0, last);
        array.pop();
        table.set(end, last);
      }
      table.set(position, args[args.length - 1]);
      meter.freshBytes += BYTES.vector;
      return NONE;
    },
    remove(value, positionArgument) {
      const table = checkTable(value, 1, 'remove');
      const { array } = table;
      const position = optionalInteger(positionArgument, 2, 'remove', array.length);
      if (position < 1 || position > array.length) return NONE;
      checkWritable(table);
      meter.spend((array.length - position) / 16);
      const removed = removeAt(array, position - 1);
      table.trim();
      return removed;
    },
    move: (...args) => move(machine, args),
    sort(value, comparator) {
      const table = checkWritableTable(value, 'sort');
      const isLess: LuauFunction =
        comparator === undefined
          ? (left, right) => operators.lessThan(left, right)
          : checkFunction(comparator, 2, 'sort');
      executor.callRepeatedly(isLess, (compare) => sort(table, compare, machine));
      return NONE;
    },
    clear(value) {
      checkWritableTable(value, 'clear').clear();
      return NONE;
    },
    freeze(value) {
      if (value instanceof Table && value.isFrozen) {
        throw argumentError(1, 'freeze', 'table is already frozen');
      }
      return checkUnprotected(value, 'freeze').freeze();
    },
  };
}

function createReading({ meter, executor, operators, metatables }: Machine): Library {
  function visit(entries: Iterable<[Value, Value]>, visitor: Value): Results {
    for (const entry of entries) {
      const result = firstOf(executor.call(visitor, entry));
      if (result !== undefined) return result;
    }
    return NONE;
  }

  return {
    getn: (table) => checkTable(table, 1, 'getn').array.length,
    isfrozen: (table) => checkTable(table, 1, 'isfrozen').isFrozen,
    maxn(value) {
      const { array, shape, values } = checkTable(value, 1, 'maxn');
      meter.spend(values.length);
      return shape.keys.reduce<number>(
        (max, key, slot) =>
          typeof key === 'number' && key > max && values[slot] !== undefined ? key : max,
        array.length,
      );
    },
    find(...args) {
      const table = checkTable(args[0], 1, 'find');
      const sought = checkPresent(args, 2);
      const first = optionalInteger(args[2], 3, 'find', 1);
      if (first < 1) throw argumentError(3, 'find', 'index out of range');
      let position = first;
      let item = table.get(position);
      while (item !== undefined && !operators.equals(sought, item)) item = table.get(++position);
      meter.spend((position - first) / 8);
      return item === undefined ? undefined : position;
    },
    unpack(value, from, to) {
      const table = checkTable(value, 1, 'unpack');
      const first = optionalInteger(from, 2, 'unpack', 1);
      const last = optionalInteger(to, 3, 'unpack', table.array.length);
      if (last - first + 1 >= MAX_RESULTS) throw runtimeError('too many results to unpack');
      const items: Value[] = [];
      for (let position = first; position <= last; position++) items.push(table.get(position));
      meter.spend(items.length / 4);
      return items;
    },
    concat(value, separatorArgument, from, to) {
      const separator = optionalString(separatorArgument, 2, 'concat', '');
      const table = checkTable(value, 1, 'concat');
      const first = optionalInteger(from, 3, 'concat', 1);
      const last = optionalInteger(to, 4, 'concat', table.array.length);
      const parts: string[] = [];
      let length = 0;
      for (let position = first; position <= last; position++) {
        const item = table.get(position);
        if (!isText(item)) {
          const type = metatables.typeOf(item);
          throw runtimeError(`invalid value (${type}) at index ${position} in table for 'concat'`);
        }
        const part = textOf(item);
        parts.push(part);
        length += part.length + separator.length;
      }
      meter.spend(parts.length);
      meter.allocateString(length);
      return executor.returnAllocated(parts.join(separator));
    },
    foreach: (table, visitor) =>
      visit(checkTable(table, 1, 'foreach').entries(), checkFunction(visitor, 2, 'foreach')),
    foreachi(table, visitor) {
      const items = checkTable(table, 1, 'foreachi').array;
      const entries = Array.from(items, (item, index): [Value, Value] => [index + 1, item]);
      return visit(entries, checkFunction(visitor, 2, 'foreachi'));
    },
  };
}

function removeAt(array: Value[], index: number): Value {
  if (index === array.length - 1) return array.pop();
  return index === 0 ? array.shift() : array.splice(index, 1)[0];
}

function move({ meter }: Machine, args: readonly Value[]): Table {
  const source = checkTable(args[0], 1, 'move');
  const [first, last, to] = [1, 2, 3].map((index) => checkInteger(args[index], index + 1, 'move'));
  const target = args[4] === undefined ? source : checkTable(args[4], 5, 'move');
  const count = last - first + 1;
  if (count <= 0) return target;
  if (count > MAX_INTEGER) throw argumentError(3, 'move', 'too many elements to move');
  if (to + count - 1 > MAX_INTEGER) throw argumentError(4, 'move', 'destination wrap around');
  checkWritable(target);

  // Reading everything first makes overlap harmless, and lets the target grow in order.
  const entries = entriesBetween(source, first, last);
  const stale = entriesBetween(target, to, to + count - 1);
  meter.allocate(entries.values.length * BYTES.item);
  meter.spend(entries.cost + stale.cost);
  entries.positions.forEach((position, index) =>
    target.set(position - first + to, entries.values[index]),
  );
  if (entries.values.length === count) return target;
  const filled = new Set(entries.positions);
  for (const position of stale.positions) {
    if (!filled.has(position - to + first)) target.set(position, undefined);
  }
  return target;
}

/** The items in a range of positions. A vast range costs only what the table holds. */
function entriesBetween(
  table: Table,
  first: number,
  last: number,
): { positions: number[]; values: Value[]; cost: number } {
  const found = { positions: [] as number[], values: [] as Value[], cost: 0 };
  const take = (position: Value, value: Value): void => {
    found.cost++;
    if (typeof position !== 'number' || !Number.isInteger(position)) return;
    if (value === undefined || position < first || position > last) return;
    found.positions.push(position);
    found.values.push(value);
  };
  if (last - first <= table.array.length + table.values.length) {
    for (let position = first; position <= last; position++) take(position, table.get(position));
  } else {
    for (const [key, value] of table.entries()) take(key, value);
  }
  return found;
}

function checkWritableTable(value: Value, name: string): Table {
  const table = checkTable(value, 1, name);
  checkWritable(table);
  return table;
}

function checkUnprotected(value: Value, name: string): Table {
  const table = checkTable(value, 1, name);
  if (table.metatable?.get('__metatable') === undefined) return table;
  throw argumentError(1, name, 'table has a protected metatable');
}
