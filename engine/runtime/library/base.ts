import { argumentError, checkInteger, checkPresent, checkString, checkTable } from '../arguments';
import { optionalInteger, toNumber, typeError } from '../arguments';
import { LuauError, runtimeError } from '../errors';

import { whyNotAssignable } from '../indexer';
import type { Machine } from '../machine';
import { basicTypeOf } from '../metatables';
import { trimSpace } from '../numbers';
import { ABSENT, isPosition } from '../shape';
import { Table } from '../table';
import { NONE, UserProxy, type LuauFunction, type Results, type Value } from '../values';
import { Vector3 } from '../../datatypes/vector3';
import { checkWritable, type Library } from './library';

export function createBase(machine: Machine): Library {
  const { metatables, operators, indexer, meter, host } = machine;
  return {
    _VERSION: 'Luau',
    ...createIteration(),
    print(...args) {
      const text = args.map((value) => operators.toText(value)).join(' ');
      meter.spend(50 + text.length / 16);
      host.print(text);
      return NONE;
    },
    type: (...args) => basicTypeOf(checkPresent(args, 1)),
    typeof: (...args) => metatables.typeOf(checkPresent(args, 1)),
    tostring: (...args) => operators.toText(checkPresent(args, 1)),
    tonumber(...args) {
      const base = optionalInteger(args[1], 2, 'tonumber', 10);
      if (base === 10) return toNumber(checkPresent(args, 1));
      const text = checkString(args[0], 1, 'tonumber');
      if (base < 2 || base > 36) throw argumentError(2, 'tonumber', 'base out of range');
      return parseInteger(text, base);
    },
    select(selector, ...args) {
      if (typeof selector === 'string' && selector.startsWith('#')) return args.length;
      const position = checkInteger(selector, 1, 'select');
      const start = position < 0 ? args.length + position : position - 1;
      if (start < 0) throw argumentError(1, 'select', 'index out of range');
      return args.slice(start);
    },

    getmetatable(...args) {
      const value = checkPresent(args, 1);
      if (indexer.definedTypeOf(value)) return 'The metatable is locked';
      const metatable = metatables.of(value);
      return metatable?.get('__metatable') ?? metatable;
    },
    setmetatable(...args) {
      const table = checkTable(args[0], 1, 'setmetatable');
      const metatable = args[1];
      if (!(metatable instanceof Table) && (metatable !== undefined || args.length < 2)) {
        throw typeError(metatable, 2, 'setmetatable', 'nil or table');
      }
      if (table.metatable?.get('__metatable') !== undefined) {
        throw runtimeError('cannot change a protected metatable');
      }
      checkWritable(table);
      return table.setMetatable(metatable);
    },
    newproxy(hasMetatable) {
      if (hasMetatable !== undefined && typeof hasMetatable !== 'boolean') {
        throw typeError(hasMetatable, 1, 'newproxy', 'nil or boolean');
      }
      return new UserProxy(hasMetatable ? new Table() : undefined);
    },

    rawequal(...args) {
      const [left, right] = [checkPresent(args, 1), checkPresent(args, 2)];
      return left instanceof Vector3 && right instanceof Vector3
        ? left.equals(right)
        : left === right;
    },
    rawget: (...args) => checkTable(args[0], 1, 'rawget').get(checkPresent(args, 2)),
    rawset(...args) {
      const table = checkTable(args[0], 1, 'rawset');
      const [key, value] = [checkPresent(args, 2), checkPresent(args, 3)];
      const refusal = whyNotAssignable(table, key);
      if (refusal) throw new LuauError(refusal);
      indexer.rawAssign(table, key, value);
      return table;
    },
    rawlen(value) {
      if (value instanceof Table) return value.array.length;
      if (typeof value === 'string') return value.length;
      throw argumentError(1, 'rawlen', 'table or string expected');
    },

    gcinfo: () => Math.floor(meter.estimatedBytes / 1024),
    // JavaScript collects when it likes, so there is nothing to do for the other options.
    collectgarbage: (option) => (option === 'count' ? meter.estimatedBytes / 1024 : NONE),
  };
}

function createIteration(): Library {
  const next: LuauFunction = (table, key) => nextEntry(checkTable(table, 1, 'next'), key);
  const nextItem: LuauFunction = (table, previous) => {
    const position = checkInteger(previous, 2) + 1;
    const value = checkTable(table, 1).get(position);
    return value === undefined ? NONE : [position, value];
  };
  return {
    next,
    pairs: (table) => [next, checkTable(table, 1, 'pairs'), undefined],
    ipairs: (table) => [nextItem, checkTable(table, 1, 'ipairs'), 0],
  };
}

function nextEntry(table: Table, key: Value): Results {
  const { array, shape, values } = table;
  let firstSlot = 0;
  if (key === undefined || (isPosition(key) && key <= array.length)) {
    for (let index = key ?? 0; index < array.length; index++) {
      if (array[index] !== undefined) return [index + 1, array[index]];
    }
  } else {
    const slot = shape.slotOf(key);
    // A position with no slot was at the end of the array part, which has since been cleared.
    if (slot === ABSENT && !isPosition(key)) throw new LuauError("invalid key to 'next'");
    firstSlot = slot + 1;
  }
  const slot = table.nextSlot(firstSlot);
  return slot === ABSENT ? undefined : [shape.keys[slot], values[slot]];
}

/** C's `strtoull`, which wraps a negative number and saturates a large one. */
function parseInteger(text: string, base: number): number | undefined {
  const syntax = base === 16 ? /^([+-]?)(?:0x)?([\da-z]+)$/i : /^([+-]?)([\da-z]+)$/i;
  const match = syntax.exec(trimSpace(text));
  if (!match) return undefined;
  const limit = 2n ** 64n;
  let size = 0n;
  for (const character of match[2]) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit)) return undefined;
    if (size < limit) size = size * BigInt(base) + BigInt(digit);
  }
  if (size >= limit) return Number(limit);
  return Number(match[1] === '-' ? BigInt.asUintN(64, -size) : size);
}
