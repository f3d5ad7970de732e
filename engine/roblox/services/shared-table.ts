/** SharedTable. Actors run in turn, so an ordinary table that messages do not copy will serve. */
import {
  argumentError,
  checkNumber,
  checkTable,
  isTruthy,
  NONE,
  Table,
  type Value,
} from '../../runtime';
import { castString } from '../instances/arguments';
import { defineBehaviour } from '../instances/behaviour';
import type { World } from '../world';

const sharedTables = new WeakSet<Table>();

export const isSharedTable = (table: Table): boolean => sharedTables.has(table);

function share(world: World, source: Table, isDeep: boolean): Table {
  const copies = new Map([[source, new Table()]]);
  for (const [original, copy] of copies) {
    sharedTables.add(copy);
    for (const [key, value] of original.entries()) {
      const isCopied = value instanceof Table && (isDeep || !isSharedTable(value));
      if (isCopied && !copies.has(value)) copies.set(value, new Table());
      copy.set(key, isCopied ? copies.get(value) : value);
      world.runtime.spend(5);
      world.runtime.allocate(32);
    }
  }
  return copies.get(source) ?? source;
}

export function sharedTableLibrary(world: World): Table {
  return Table.withFields({
    new: (source: Value) => share(world, checkTable(source ?? new Table(), 1, 'new'), false),
    clone: (source: Value, isDeep: Value) =>
      share(world, checkTable(source, 1, 'clone'), isTruthy(isDeep)),
    cloneAndFreeze: (source: Value, isDeep: Value) =>
      share(world, checkTable(source, 1, 'cloneAndFreeze'), isTruthy(isDeep)).freeze(),
    isFrozen: (table: Value) => checkTable(table, 1, 'isFrozen').isFrozen,
    size(table: Value) {
      const { length } = [...checkTable(table, 1, 'size').entries()];
      world.runtime.spend(length);
      return length;
    },
    clear(table: Value) {
      checkWritable(table, 'clear').clear();
      return NONE;
    },
    increment(table: Value, key: Value, delta: Value) {
      const shared = checkWritable(table, 'increment');
      const old = checkNumber(shared.get(checkKey(key, 'increment')), 2, 'increment');
      shared.set(key, old + checkNumber(delta, 3, 'increment'));
      return old;
    },
    update(table: Value, key: Value, change: Value) {
      const [value] = world.runtime.call(change, checkTable(table, 1, 'update').get(key));
      checkWritable(table, 'update').set(checkKey(key, 'update'), value);
      return NONE;
    },
  }).freeze();
}

function checkWritable(value: Value, name: string): Table {
  const table = checkTable(value, 1, name);
  if (table.isFrozen || !isSharedTable(table)) {
    throw argumentError(1, name, 'a SharedTable that is not frozen expected');
  }
  return table;
}

function checkKey(key: Value, name: string): Value {
  if (typeof key === 'string' || Number.isInteger(key)) return key;
  throw argumentError(2, name, 'string or integer expected');
}

export const SHARED_TABLE_REGISTRY = defineBehaviour({
  className: 'SharedTableRegistry',
  methods: {
    GetSharedTable(self, name) {
      const key = `table ${castString(name, 1)}`;
      const table = self.stored?.get(key) ?? share(self.world, new Table(), false);
      self.store(key, table);
      return table;
    },
    SetSharedTable(self, name, table) {
      self.store(`table ${castString(name, 1)}`, table);
      return NONE;
    },
  },
});
